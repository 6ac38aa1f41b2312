#include "core/ir/hints.h"

#include "core/ir/fade.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

enum FadingOperand : std::uint8_t { Near, FarMean, FarVariance, FarSlopeVariance, FarShare, FarBlur };

/// Adds to `base` the variation that each pair of an input and a slope passes on.
Moments following(Moments base, std::span<const Moments> pairs) {
    const Value mean = base.mean;
    for (std::size_t i = 0; i < pairs.size(); i += 2)
        base = base + combine(mean.program().constant(0), pairs.subspan(i, 1),
                              [&](const Values& weight) { return dot(pairs[i + 1].mean, weight[0]); });
    base.mean = mean;
    return base;
}

Moments filterSpread(Value self, std::span<const Moments> x) {
    const Value variance = x[1].variance();
    if (self->width == 1)
        return {variance};
    const Value shared = covarianceOfXy(x[1]);
    return {construct({component(variance, 0), component(variance, 1), shared})};
}

Moments filterLinearised(Value /*self*/, std::span<const Moments> x) {
    return following(x[0], x.subspan(1));
}

Value linearisedPartial(Value self, std::size_t operand) {
    return operand == 1 ? self->operands[2] : throughFirstOperand(self, operand);
}

Moments filterAsTold(Value /*self*/, std::span<const Moments> x) {
    Moments result = following({x[1].mean}, x.subspan(3));
    result.addUnresolved(x[2].mean);
    return result;
}

Moments filterFading(Value /*self*/, std::span<const Moments> x) {
    const Value fraction = x[FarShare].mean;
    const Value kept = 1 - fraction;
    Moments result = faded(x[Near], mix(x[Near].mean, x[FarMean].mean, fraction), kept);
    const Value lost = x[Near].variance() * kept;
    result.addUnresolved((x[FarVariance].mean + lost) * fraction);
    result.minification = x[FarBlur].mean;
    return result;
}

Value apply(const Op& op, Values operands) {
    const Value first = operands.front();
    return first.program().make(op, std::move(operands), first->width);
}

} // namespace

const Op spreadOp = hint(Opcode::Spread, OpClass::Opaque, filterSpread, piecewiseConstant);
const Op linearisedOp = hint(Opcode::Linearised, OpClass::Opaque, filterLinearised, linearisedPartial);
const Op filteredAsOp = hint(Opcode::FilteredAs, OpClass::Saturating, filterAsTold, throughFirstOperand);
const Op annotatedOp = hint(Opcode::Annotated, OpClass::Opaque, firstMoments, throughFirstOperand);
const Op fadingOp = [] {
    Op op = hint(Opcode::Fading, OpClass::Linear, filterFading, throughFirstOperand);
    op.gradient = [](Value self, std::size_t lane, Gradients& gradients) {
        Program& program = self.program();
        const Values& x = self->operands;
        const Value near = gradients.vectorOf(x[Near], lane);
        const Value inPlane = program.constant({0.5F, 0.5F, 0}, 3) * component(x[FarSlopeVariance], lane);
        return Slope::of(
            fadingToAverage(near, {program.constant(0), inPlane, program.constant(0)}, x[FarShare], x[FarBlur]));
    };
    return op;
}();

const Op farnessOp{
    .code = Opcode::Farness,
    .opClass = OpClass::Pattern,
    .evaluate = [](const Instruction&, std::span<const Data>) { return Data{}; },
    .range =
        [](const Instruction&, std::span<const Range>) {
            return splat(Interval{0, 1});
        },
    .partial = piecewiseConstant,
    .filter =
        [](Value, std::span<const Moments> x) {
            const Value blur = sumOfComponents(x[0].variance()) * x[1].mean;
            return Moments{named("farness", library("loom_farness", {blur})), {}, blur};
        },
};

Value farness(Value blurPerVariance) {
    Program& program = blurPerVariance.program();
    return program.make(farnessOp, {position(program), blurPerVariance}, 1);
}

Value annotated(Value value, const Values& annotations) {
    Values operands{value};
    operands.insert(operands.end(), annotations.begin(), annotations.end());
    return apply(annotatedOp, operands);
}

Values withoutHints(const Values& values) {
    return rewrite(values, [](Value, Value copy) { return copy->op->hint ? copy->operands[0] : copy; });
}

Value spreadOf(Value value) {
    const Value none = value.program().constant(0, value->width == 1 ? 1 : 3);
    return value.known() ? none : apply(spreadOp, {none, value});
}

bool hasNoVariance(Value value) {
    return isAtPixelCentre(value) || value.is(Opcode::Spread);
}

Value linearised(Value value, const Response& response) {
    return response.input.known() ? value : apply(linearisedOp, {value, response.input, response.slope});
}

Value filteredAs(Value value, Value mean, Value residual, const std::vector<Response>& responses) {
    Values operands{value, mean, residual};
    for (const Response& response : responses)
        operands.insert(operands.end(), {response.input, response.slope});
    return std::ranges::all_of(operands, &Value::known) ? value : apply(filteredAsOp, operands);
}

Value fadingToAverage(Value value, const Average& average, Value fraction, Value blur) {
    if (value.known())
        return value;
    return apply(fadingOp, {value, resize(average.mean, value->width), resize(average.variance, value->width),
                            average.slopeVariance, fraction, blur});
}

bool isFading(Value value) {
    return value.is(Opcode::Fading);
}

bool fadesEvenly(Value value) {
    return isFading(value) && !value->operands[FarBlur].is(0);
}

} // namespace loom::ir
