#pragma once

#include "core/analysis/ranges.h"
#include "core/ir/moments.h"

namespace loom::ir {

/// The moments of an operation that is not structural: by its own filter rule if it has one, exactly if it is linear,
/// and otherwise by its tangent at the mean.
Moments filterOperation(Value value, std::span<const Moments> operands, Ranges& ranges);

} // namespace loom::ir
