#pragma once

#include "core/ir/moments.h"

namespace loom::ir {

/// The loop that adds up the terms of `scatter`, a value of ops::scatter, given the moments of its other operands.
/// `filter` gives the moments of a field at the same site.
Moments addScattered(Value scatter, std::span<const Moments> operands, const std::function<Moments(Value)>& filter);

} // namespace loom::ir
