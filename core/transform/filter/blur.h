#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// `source` under a Gaussian whose deviation is half of `radius`, along the first two or all three axes.
///
/// It is defined as what the filter makes of the source under that footprint. So the source is filtered here and now,
/// into a function that every later stage calls, whether it filters or not. Throws an Error if it costs too much.
Value blurred(Value source, Value radius, Width dimensions);

} // namespace loom::ir
