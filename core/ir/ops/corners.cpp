#include "core/ir/moments.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// The moments of max(0, x) over a pixel. The mean is given as an offset from max(0, mean of x), which keeps its
/// precision when the footprint is small.
struct Hinge {
    explicit Hinge(const Moments& x) {
        const Value response = library("loom_filteredHinge", {x.mean, x.deviation()});
        lift = component(response, 0);
        chance = component(response, 1);
        residual = component(response, 2);
    }

    Value lift;   ///< How far the mean lies above max(0, mean of x).
    Value chance; ///< The probability that x is above zero.
    Value residual;
};

/// The larger (`sign` 1) or the smaller (-1) of two values, after Clark 1961.
Moments filterExtreme(Value self, std::span<const Moments> x, double sign) {
    const Hinge hinge(sign > 0 ? x[0] - x[1] : x[1] - x[0]);
    const Value isPoint = self.program().remake(self, {x[0].mean, x[1].mean});
    const Value mean = sign > 0 ? isPoint + hinge.lift : isPoint - hinge.lift;
    Moments result = combine(mean, x, [&](const Values& w) { return mix(w[1], w[0], hinge.chance); });
    result.addUnresolved(hinge.residual);
    return result;
}

/// The demanded range of x for an operation that passes x on while it lies in `open`, and is flat elsewhere.
DemandedRange passedThrough(const DemandedRange& result, const SymbolicInterval& open) {
    if (!result)
        return std::vector{open};
    return eachInterval(result, [&](const SymbolicInterval& interval) {
        return SymbolicInterval{max(interval.low, open.low), min(interval.high, open.high)};
    });
}

Value sameOperand(const Instruction& self) {
    return self.operands[0] == self.operands[1] ? self.operands[0] : Value();
}

} // namespace

const Op absOp{
    .code = Opcode::Abs,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return splat(std::abs(x[0][0])); },
    .range = [](const Instruction&, std::span<const Range> x) { return splat(magnitude(x[0][0])); },
    .partial = [](Value self, std::size_t) { return step(0, self->operands[0]) * 2 - 1; },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Hinge hinge(x[0]);
            const Value size = abs(x[0].mean);
            const Values response{size + hinge.lift * 2, hinge.chance * 2 - 1, hinge.residual * 4};
            return respond(x[0], response[0], response[1], response[2]);
        },
    .demandedRange =
        [](std::size_t, const DemandedRange& result, std::span<const SymbolicInterval>) {
            DemandedRange mirrored = eachInterval(result, [](const SymbolicInterval& interval) {
                return SymbolicInterval{-interval.high, -interval.low};
            });
            if (result && mirrored)
                mirrored->insert(mirrored->end(), result->begin(), result->end());
            return mirrored;
        },
};

const Op clampOp{
    .code = Opcode::Clamp,
    .opClass = OpClass::Saturating,
    .evaluate = [](const Instruction&,
                   std::span<const Data> x) { return splat(std::min(std::max(x[0][0], x[1][0]), x[2][0])); },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(Interval{std::min(std::max(x[0][0].low, x[1][0].low), x[2][0].low),
                                  std::min(std::max(x[0][0].high, x[1][0].high), x[2][0].high)});
        },
    .partial =
        [](Value self, std::size_t operand) {
            const Values& x = self->operands;
            const Value capped = step(x[2], max(x[0], x[1]));
            const Value above = step(x[1], x[0]);
            const Value free = 1 - capped;
            return operand == 2 ? capped : free * (operand == 0 ? above : 1 - above);
        },
    .filter =
        [](Value, std::span<const Moments> x) {
            // Measured from the low end, so that a window that moves with the value does not blur it.
            const Moments inside = x[0] - x[1];
            const Value response = library("loom_filteredClamp", {x[0].mean, x[1].mean, x[2].mean, inside.deviation()});
            Moments result = respond(inside, response);
            const Value mean = result.mean;
            const Value nearHigh = linearstep(x[1].mean, x[2].mean, mean);
            result = result + combine(mean, x, [&](const Values& w) { return mix(w[1], w[2], nearHigh); });
            result.mean = mean;
            return result;
        },
    .demandedRange =
        [](std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
            return operand == 0 ? passedThrough(result, {x[1].low, x[2].high}) : result;
        },
};

const Op minOp{
    .code = Opcode::Min,
    .opClass = OpClass::Saturating,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return splat(std::min(x[0][0], x[1][0])); },
    .simplify = sameOperand,
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(Interval{std::min(x[0][0].low, x[1][0].low), std::min(x[0][0].high, x[1][0].high)});
        },
    .partial =
        [](Value self, std::size_t operand) {
            const Value first = step(self->operands[0], self->operands[1]);
            return operand == 0 ? first : 1 - first;
        },
    .filter = [](Value self, std::span<const Moments> x) { return filterExtreme(self, x, -1); },
    .demandedRange =
        [](std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
            const Value other = x[1 - operand].high;
            return passedThrough(result, {other.program().constant(-farAway), other});
        },
};

const Op maxOp{
    .code = Opcode::Max,
    .opClass = OpClass::Saturating,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return splat(std::max(x[0][0], x[1][0])); },
    .simplify = sameOperand,
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(Interval{std::max(x[0][0].low, x[1][0].low), std::max(x[0][0].high, x[1][0].high)});
        },
    .partial =
        [](Value self, std::size_t operand) {
            const Value first = step(self->operands[1], self->operands[0]);
            return operand == 0 ? first : 1 - first;
        },
    .filter = [](Value self, std::span<const Moments> x) { return filterExtreme(self, x, 1); },
    .demandedRange =
        [](std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
            const Value other = x[1 - operand].low;
            return passedThrough(result, {other, other.program().constant(farAway)});
        },
};

Value abs(Value a) {
    return applyEach(absOp, {a});
}

Value min(Operand a, Operand b) {
    return applyEach(minOp, {a, b});
}

Value max(Operand a, Operand b) {
    return applyEach(maxOp, {a, b});
}

Value clamp(Value a, Operand low, Operand high) {
    return applyEach(clampOp, {a, low, high});
}

} // namespace loom::ir
