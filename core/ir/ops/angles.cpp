#include "core/ir/curve_rules.h"
#include "core/ir/functions.h"
#include "core/ir/library.h"
#include "core/ir/ops.h"

#include <numbers>

namespace loom::ir {
namespace {

constexpr double perRadian = 0.5 / std::numbers::pi;

/// A blur flattens a curve that rises from -`top` to `top` much as a stretch of its input does (MacKay 1992).
Moments filterSigmoid(Value self, const Moments& x, double top, double stretch, Value (*slopeAt)(Value)) {
    const Value gain = 1 / sqrt(x.variance() * stretch + 1);
    const Value mean = self.program().remake(self, {x.mean * gain});
    const Value slope = slopeAt(x.mean * gain) * gain;
    return respond(x, mean, slope,
                   max((top * top - square(mean)) * square(1 - gain) - square(slope) * x.variance(), 0));
}

/// The demanded range of such a curve's input, given the curve's inverse.
DemandedRange sigmoidDemand(const DemandedRange& result, double top, Value (*undo)(Value)) {
    const double nearTop = top * 0.999;
    return eachInterval(result, [&](const SymbolicInterval& interval) {
        return SymbolicInterval{undo(clamp(interval.low, -nearTop, nearTop)) - step(interval.low, -nearTop) * farAway,
                                undo(clamp(interval.high, -nearTop, nearTop)) + step(nearTop, interval.high) * farAway};
    });
}

/// A box that keeps clear of the jump has its extremes at its corners.
Range angleRange(const Instruction& /*self*/, std::span<const Range> operands) {
    const Interval x = operands[0][0];
    const Interval y = operands[0][1];
    constexpr double takenForZero = 1e-29;
    if (x.low <= takenForZero && magnitude(y).low <= takenForZero)
        return splat(Interval{-0.5, 0.5});
    const auto at = [](double u, double v) { return Interval::point(std::atan2(v, u) * perRadian); };
    return splat(hull(hull(at(x.low, y.low), at(x.low, y.high)), hull(at(x.high, y.low), at(x.high, y.high))));
}

Value perpendicular(Value vector) {
    return construct({-component(vector, 1), component(vector, 0)});
}

Moments filterAngle(Value self, std::span<const Moments> x) {
    const Value spread = sumOfComponents(x[0].variance());
    const Value squared = dot(x[0].mean, x[0].mean);
    const Value slope = perpendicular(x[0].mean) * (perRadian / (squared + spread * 0.1));
    Moments result =
        combine(self.program().remake(self, {x[0].mean}), x, [&](const Values& w) { return dot(slope, w[0]); });
    result.addUnresolved(library("loom_angleResidual", {spread / (squared + spread)}));
    return result;
}

Value arctangentSlope(Value x) {
    return inverse(square(x) + 1) * perRadian;
}

Value tanhSlope(Value x) {
    return 1 - square(tanh(x));
}

Value withoutSeams(Value phase, int depth) {
    if (phase.is(Opcode::Seam))
        return phase->operands[0];
    if (depth == 0 || phase.known() ||
        !(phase.is(Opcode::Add) || phase.is(Opcode::Subtract) || phase.is(Opcode::Multiply)))
        return phase;
    const Values operands{withoutSeams(phase->operands[0], depth - 1), withoutSeams(phase->operands[1], depth - 1)};
    return phase.program().remake(phase, operands);
}

} // namespace

const Op arcsineOp{
    .code = Opcode::Arcsine,
    .function = "loom_arcsine",
    .opClass = OpClass::Saturating,
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self, std::size_t) { return inverse(root(1 - square(self->operands[0]))) * perRadian; },
    .filter = filterBySamples,
    .filterNeedsRange = true,
    .demandedRange =
        [](std::size_t, const DemandedRange& result, std::span<const SymbolicInterval>) {
            const auto undo = [](Value end) { return sine(clamp(end, -0.25, 0.25)); };
            return eachInterval(result, [&](const SymbolicInterval& interval) {
                return SymbolicInterval{undo(interval.low), undo(interval.high)};
            });
        },
};

const Op arctangentOp{
    .code = Opcode::Arctangent,
    .function = "loom_arctangent",
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self, std::size_t) { return arctangentSlope(self->operands[0]); },
    .filter = [](Value self,
                 std::span<const Moments> x) { return filterSigmoid(self, x[0], 0.25, 1.1, arctangentSlope); },
    .demandedRange = [](std::size_t, const DemandedRange& result,
                        std::span<const SymbolicInterval>) { return sigmoidDemand(result, 0.25, tangent); },
};

const Op tanhOp{
    .code = Opcode::Tanh,
    .function = "loom_tanh",
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self, std::size_t) { return tanhSlope(self->operands[0]); },
    .filter = [](Value self, std::span<const Moments> x) { return filterSigmoid(self, x[0], 1, 1.57, tanhSlope); },
    .demandedRange =
        [](std::size_t, const DemandedRange& result, std::span<const SymbolicInterval>) {
            return sigmoidDemand(result, 1, [](Value y) { return log((1 + y) / (1 - y)) * 0.5; });
        },
};

const Op angleOp{
    .code = Opcode::Angle,
    .function = "loom_angle",
    .evaluate = evaluateLibraryCall,
    .range = angleRange,
    .partial =
        [](Value self, std::size_t) {
            const Value vector = self->operands[0];
            return perpendicular(vector) * (square(inverse(length(vector))) * perRadian);
        },
    .filter = filterAngle,
};

/// Leaves an angle as it is, but tells the filter that it jumps.
const Op seamOp{
    .code = Opcode::Seam,
    .function = "loom_nearestCopy",
    .opClass = OpClass::Periodic,
    .evaluate = evaluateLibraryCall,
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return x[0][0].low >= -0.5 && x[0][0].high < 0.5 ? x[0] : splat(Interval{-0.5, 0.5});
        },
    .partial = [](Value self, std::size_t) { return self.program().constant(1); },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Moments half{x[0].mean.program().constant(0.5)};
            return respond(x[0], library("loom_filteredFract", {x[0].mean + 0.5, x[0].deviation()})) - half;
        },
};

Value cosine(Value turns) {
    return sine(turns + 0.25);
}

Value tangent(Value turns) {
    const Value opposite = sine(turns);
    return divide(opposite, cosine(turns));
}

Value arcsine(Value a) {
    return applyEach(arcsineOp, {a});
}

Value arccosine(Value a) {
    return 0.25 - arcsine(a);
}

Value arctangent(Value a) {
    return applyEach(arctangentOp, {a});
}

Value tanh(Value a) {
    return applyEach(tanhOp, {a});
}

Value seamlessAngle(Value vector) {
    return vector.program().make(angleOp, {resize(vector, 2)}, 1);
}

// The seam maps ½ to -½. Negating the angle before and after keeps half a turn positive, as atan2() has it.
Value angle(Value vector) {
    return -applyEach(seamOp, {-seamlessAngle(vector)});
}

Value withoutSeams(Value phase) {
    constexpr int deepest = 7;
    return withoutSeams(phase, deepest);
}

} // namespace loom::ir
