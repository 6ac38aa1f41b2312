#pragma once

#include "core/analysis/ranges.h"
#include "core/ir/moments.h"

// What the filter does with one operation, wherever that stands.
namespace loom::ir {

Values meansOf(std::span<const Moments> moments);

/// Moments::blur of a result. It has lost its detail when all its operands have, or when its `own` blur says so.
Value blurOf(Value own, std::span<const Moments> operands);

/// By the operation's own rule, or failing that by its shape.
Moments filterOperation(Value value, std::span<const Moments> operands, Ranges& ranges);

/// `value`, in a branch that is taken where any of the pixel's `mask` may be other than zero.
Moments filterGuard(const Moments& mask, const Moments& value);

} // namespace loom::ir
