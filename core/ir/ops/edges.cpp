#include "core/ir/library.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"

// The operands of a soft edge are its low end, its high end and the value.
namespace loom::ir {
namespace {

/// A soft edge is monotonic in its value, and rises or falls.
Range softEdgeRange(const Instruction& self, std::span<const Range> x) {
    if (!x[0][0].isPoint() || !x[1][0].isPoint())
        return splat(Interval{0, 1});
    const auto at = [&](double value) {
        const auto data = [](double number) { return splat(static_cast<float>(std::clamp(number, -1e30, 1e30))); };
        return Interval::point(
            self.op->evaluate(self, std::array{data(x[0][0].low), data(x[1][0].low), data(value)})[0]);
    };
    return splat(hull(at(x[2][0].low), at(x[2][0].high)));
}

DemandedRange softEdgeDemand(std::size_t operand, const DemandedRange& /*result*/,
                             std::span<const SymbolicInterval> x) {
    if (operand != 2)
        return std::nullopt;
    return std::vector{SymbolicInterval{min(x[0].low, x[1].low), max(x[0].high, x[1].high)}};
}

/// The derivative of a soft edge, given its slope by the fraction of the way from low to high.
Value softEdgePartial(Value self, std::size_t operand, Value slope, Value fraction) {
    const Value byValue = slope / (self->operands[1] - self->operands[0]);
    return operand == 2 ? byValue : byValue * (operand == 0 ? fraction - 1 : -fraction);
}

/// If the ends vary across the pixel, that counts as the value varying the other way. The nearer end counts for more.
Moments filterSoftEdge(std::string_view function, std::span<const Moments> x) {
    const Value fraction = linearstep(x[0].mean, x[1].mean, x[2].mean);
    const Moments relative = combine(x[2].mean, x, [&](const Values& w) { return w[2] - mix(w[0], w[1], fraction); });
    return respond(relative, library(function, {x[0].mean, x[1].mean, x[2].mean, relative.deviation()}));
}

} // namespace

const Op stepOp{
    .code = Opcode::Step,
    .opClass = OpClass::Saturating,
    .mask = true,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return splat(x[1][0] < x[0][0] ? 0.0F : 1.0F); },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(Interval{x[1][0].low >= x[0][0].high ? 1.0 : 0.0, x[1][0].high < x[0][0].low ? 0.0 : 1.0});
        },
    .partial = piecewiseConstant,
    .filter =
        [](Value, std::span<const Moments> x) {
            const Moments above = x[1] - x[0];
            return respond(above, library("loom_filteredStep", {above.mean, above.deviation()}));
        },
    .demandedRange = [](std::size_t operand, const DemandedRange&,
                        std::span<const SymbolicInterval> x) -> DemandedRange { return std::vector{x[1 - operand]}; },
};

const Op linearstepOp{
    .code = Opcode::Linearstep,
    .function = "loom_linearstep",
    .opClass = OpClass::Saturating,
    .evaluate = evaluateLibraryCall,
    .range = softEdgeRange,
    .partial =
        [](Value self, std::size_t operand) {
            const Values& x = self->operands;
            const Value entered = step(min(x[0], x[1]), x[2]);
            return softEdgePartial(self, operand, entered - step(max(x[0], x[1]), x[2]), self);
        },
    .filter = [](Value, std::span<const Moments> x) { return filterSoftEdge("loom_filteredLinearstep", x); },
    .demandedRange = softEdgeDemand,
};

const Op smoothstepOp{
    .code = Opcode::Smoothstep,
    .function = "loom_smoothstep",
    .opClass = OpClass::Saturating,
    .evaluate = evaluateLibraryCall,
    .range = softEdgeRange,
    .partial =
        [](Value self, std::size_t operand) {
            const Value fraction = linearstep(self->operands[0], self->operands[1], self->operands[2]);
            return softEdgePartial(self, operand, (1 - fraction) * fraction * 6, fraction);
        },
    .filter = [](Value, std::span<const Moments> x) { return filterSoftEdge("loom_filteredSmoothstep", x); },
    .demandedRange = softEdgeDemand,
};

Value step(Operand edge, Operand a) {
    return applyEach(stepOp, {edge, a});
}

Value linearstep(Operand low, Operand high, Value a) {
    return applyEach(linearstepOp, {low, high, a});
}

Value smoothstep(Operand low, Operand high, Value a) {
    return applyEach(smoothstepOp, {low, high, a});
}

} // namespace loom::ir
