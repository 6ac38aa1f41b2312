#pragma once

#include "core/ir/moments.h"

// The filter rules that all noises share.
namespace loom::ir {

struct Noise;

/// The fraction of its unresolved variance that a noise passes on. The filter takes every value for a Gaussian, and one
/// with all the variance of a few plateaus reaches far beyond them, which shows as ghosts of their borders.
double varianceFraction(const Noise& noise);

Moments filterNoiseValue(Value self, std::span<const Moments> operands);

/// Filters the gradient, for bump mapping. Nothing reads the fourth component of the result.
Moments filterNoiseSlope(Value self, std::span<const Moments> operands);

/// A cheaper `filtered` value of a noise: the unfiltered value, scaled down, with all that this loses as unresolved
/// variance. Neither the gradient nor the blurred kernel is computed.
Moments withoutSlope(Value self, std::span<const Moments> operands, const Moments& filtered);

} // namespace loom::ir
