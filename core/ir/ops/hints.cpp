#include "core/ir/hints.h"

#include "core/ir/ops/hint_rules.h"
#include "core/ir/walk.h"

#include <algorithm>

namespace loom::ir {
namespace {

/// Adds to `base` the variation that each pair of an input and a slope passes on.
Moments following(Moments base, std::span<const Moments> pairs) {
    const Value mean = base.mean;
    for (std::size_t i = 0; i < pairs.size(); i += 2)
        base = base + combine(mean.program().constant(0), pairs.subspan(i, 1),
                              [&](const Values& weight) { return dot(pairs[i + 1].mean, weight[0]); });
    base.mean = mean;
    return base;
}

Moments firstMoments(Value /*self*/, std::span<const Moments> x) {
    return x[0];
}

Moments filterPixelCentre(Value /*self*/, std::span<const Moments> x) {
    return {x[0].mean};
}

/// The first operand is the zero that it is at a point. It is wider than the second if it holds a covariance too.
Moments filterSpread(Value self, std::span<const Moments> x) {
    const Value variance = x[1].variance();
    if (self->width == variance->width)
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

Value applyHint(const Op& op, Values operands) {
    const Value first = operands.front();
    return first.program().make(op, std::move(operands), first->width);
}

Value spreadAsWideAs(Value value, Width width) {
    const Value none = value.program().constant(0, width);
    return value.known() ? none : applyHint(spreadOp, {none, value});
}

} // namespace

const Op pixelCentreOp = hint(Opcode::PixelCentre, OpClass::Pattern, filterPixelCentre, piecewiseConstant);
const Op spreadOp = hint(Opcode::Spread, OpClass::Opaque, filterSpread, piecewiseConstant);
const Op linearisedOp = hint(Opcode::Linearised, OpClass::Opaque, filterLinearised, linearisedPartial);
const Op filteredAsOp = hint(Opcode::FilteredAs, OpClass::Saturating, filterAsTold, throughFirstOperand);
const Op supersampleOp = hint(Opcode::Supersample, OpClass::Pattern, firstMoments, throughFirstOperand);
const Op annotatedOp = hint(Opcode::Annotated, OpClass::Opaque, firstMoments, throughFirstOperand);

Value atPixelCentre(Value value) {
    return value.uniform() ? value : applyHint(pixelCentreOp, {value});
}

Value varianceOf(Value value) {
    return spreadAsWideAs(value, value->width);
}

Value spreadOf(Value value) {
    return spreadAsWideAs(value, value->width == 2 ? 3 : value->width);
}

bool hasNoVariance(Value value) {
    return value.is(Opcode::PixelCentre) || value.is(Opcode::Spread);
}

Value linearised(Value value, const Response& response) {
    return response.input.known() ? value : applyHint(linearisedOp, {value, response.input, response.slope});
}

Value filteredAs(Value value, Value mean, Value residual, const std::vector<Response>& responses) {
    Values operands{value, mean, residual};
    for (const Response& response : responses)
        operands.insert(operands.end(), {response.input, response.slope});
    return std::ranges::all_of(operands, &Value::known) ? value : applyHint(filteredAsOp, operands);
}

Value requestSupersampling(Value value, Value cell) {
    return applyHint(supersampleOp, {value, cell});
}

Value annotated(Value value, const Values& annotations) {
    Values operands{value};
    operands.insert(operands.end(), annotations.begin(), annotations.end());
    return applyHint(annotatedOp, operands);
}

Values withoutHints(const Values& values) {
    return rewrite(values, [](Value, Value copy) { return copy->op->hint ? copy->operands[0] : copy; });
}

} // namespace loom::ir
