#pragma once

#include "core/ir/moments.h"

// The filter rules of a noise whose statistics follow from its settings: see Noise::Description::energy.
namespace loom::ir {

Moments filterClosedValue(Value self, std::span<const Moments> operands);

/// Filters the gradient, for bump mapping. Nothing reads the fourth component of the result.
Moments filterClosedSlope(Value self, std::span<const Moments> operands);

/// The filtered value, with its slope across the pixel counted as unresolved.
Moments closedWithoutSlope(Value self, std::span<const Moments> operands);

} // namespace loom::ir
