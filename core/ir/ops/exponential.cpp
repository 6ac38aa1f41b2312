#include "core/ir/moments.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

constexpr float largestExponent = 30;

double levelledExp(double x) {
    return std::exp(std::min<double>(x, largestExponent));
}

/// The moments of a log-normal variable. No real field has the far tails of a Gaussian, which would outweigh all else
/// under a wide one, so the variance is capped.
Moments filterExp(Value /*self*/, std::span<const Moments> x) {
    const Value variance = min(x[0].variance(), 4);
    const Value mean = exp(x[0].mean + variance * 0.5);
    return respond(x[0], mean, mean, max(exp(variance) - 1 - variance, 0) * square(mean));
}

DemandedRange expDemand(std::size_t /*operand*/, const DemandedRange& result,
                        std::span<const SymbolicInterval> /*operands*/) {
    return eachInterval(result, [](const SymbolicInterval& interval) {
        const Value level = step(levelledExp(largestExponent), interval.high) * farAway;
        return SymbolicInterval{library("loom_log", {interval.low}), library("loom_log", {interval.high}) + level};
    });
}

} // namespace

const Op expOp{
    .code = Opcode::Exp,
    .evaluate = [](const Instruction&,
                   std::span<const Data> x) { return splat(static_cast<float>(levelledExp(x[0][0]))); },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(Interval{levelledExp(x[0][0].low), levelledExp(x[0][0].high)});
        },
    .partial = [](Value self, std::size_t) { return self * step(self->operands[0], largestExponent); },
    .filter = filterExp,
    .demandedRange = expDemand,
};

Value exp(Value a) {
    return applyEach(expOp, {a});
}

} // namespace loom::ir
