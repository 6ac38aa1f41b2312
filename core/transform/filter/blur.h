#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// Filters `source` into a SourceFunction, and returns its region. A blur is approximated by what the filter makes of
/// its source under a wider footprint, so even an unfiltered shader calls this function.
/// Throws an Error if the source costs too much.
std::size_t defineBlurFunction(Value source);

} // namespace loom::ir
