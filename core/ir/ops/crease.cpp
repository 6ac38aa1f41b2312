#include "core/ir/crease.h"

#include "core/ir/moments.h"
#include "core/ir/ops/hint_rules.h"

namespace loom::ir {
namespace {

// The input's unresolved variance was measured on the folded distance, but abs() is about to fold it again. So this
// gives the Gaussian that abs() turns into that mean and variance: lower and wider, with the same mean square. It is
// centred on zero once the input varies as much as a half-normal distribution does.
Moments unfolded(Value /*self*/, std::span<const Moments> x) {
    constexpr double ofHalfBell = 0.5708;
    const Value unresolved = x[0].unresolvedVariance();
    const Value squared = square(x[0].mean);
    const Value fraction = min(unresolved / (squared * ofHalfBell + 1e-20), 1);
    const Value left = named("left", sqrt(1 - square(square(fraction))));
    Moments result{x[0].mean * sqrt(left)};
    result.addTerm(0, x[0].weight(0));
    result.addTerm(1, x[0].weight(1));
    result.addUnresolved(unresolved + squared * (1 - left));
    return result;
}

} // namespace

// A chain is tabulated over the range of its input, which here must take in the far side of the border.
const Op twoSidedOp = [] {
    Op op = hint(Opcode::TwoSided, OpClass::Pattern, unfolded, throughFirstOperand);
    op.range = [](const Instruction&, std::span<const Range> x) {
        const double most = magnitude(x[0][0]).high;
        return splat(Interval{-most, most});
    };
    return op;
}();

Value creased(Value distance) {
    return abs(applyEach(twoSidedOp, {distance}));
}

} // namespace loom::ir
