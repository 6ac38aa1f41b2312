#pragma once

#include "core/compiler/shader.h"
#include "core/ir/program.h"

namespace loom::ir {

/// Finds the cells of the unit cube in which range analysis proves `density` to be zero or less, at any time.
/// `work` is what one evaluation of it costs.
EmptySpace findEmptySpace(Value density, double work);

} // namespace loom::ir
