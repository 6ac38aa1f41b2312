#include "core/ir/crease.h"

#include "core/ir/fade.h"
#include "core/ir/moments.h"

namespace loom::ir {
namespace {

// Unresolved detail is that of the folded distance already. So this gives the bell curve that folds into its mean and
// variance: lower and wider, with the same mean square, and centred on zero once it varies as much as half of one does.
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
