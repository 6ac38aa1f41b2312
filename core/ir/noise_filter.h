#pragma once

#include "core/ir/moments.h"

// The filter rules that all noises share.
namespace loom::ir {

Moments filterNoiseValue(Value self, std::span<const Moments> operands);

/// Filters the gradient, for bump mapping. Nothing reads the fourth component of the result.
Moments filterNoiseSlope(Value self, std::span<const Moments> operands);

/// The `filtered` value of a noise, with its slope across the pixel replaced by the variance that such a slope has on
/// average. The gradient is then not computed.
Moments withoutSlope(Value self, std::span<const Moments> operands, const Moments& filtered);

} // namespace loom::ir
