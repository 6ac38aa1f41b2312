#pragma once

#include "core/ir/moments.h"
#include "core/ir/op.h"

// Rules that several functions of one scalar share.
namespace loom::ir {

/// The filter rule of a curve with no closed form. It takes three samples of the first operand that have its mean and
/// variance. A Gaussian's tails would take a steep curve far past anything that it really gives, so two more operands
/// follow the operation's own: the ends of the first one's range, which the samples stay between.
Moments filterBySamples(Value self, std::span<const Moments> operands);

/// The range rule of a function that never falls.
Range risingRange(const Instruction& self, std::span<const Range> operands);

} // namespace loom::ir
