#include "core/transform/filter/filter_rules.h"

#include "core/ir/curve_rules.h"
#include "core/ir/hints.h"
#include "core/ir/ops.h"

#include <algorithm>

namespace loom::ir {
namespace {

Moments byTangent(Value atMean, std::span<const Moments> operands) {
    Values partials;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        const bool counts = atMean->op->partial != nullptr && !operands[i].sharp();
        partials.push_back(counts ? atMean->op->partial(atMean, i) : atMean.program().constant(0));
    }
    return combine(atMean, operands, [&](const Values& weights) {
        Value total = atMean.program().constant(0);
        for (std::size_t i = 0; i < weights.size(); ++i)
            total = total + partials[i] * weights[i];
        return total;
    });
}

/// `operands`, and then the ends of the first one's range.
std::vector<Moments> withEnds(Value value, std::span<const Moments> operands, Ranges& ranges) {
    const Interval range = confine(ranges(value->operands[0])[0], {-farAway, farAway});
    std::vector<Moments> all(operands.begin(), operands.end());
    for (const double end : {range.low, range.high})
        all.push_back({value.program().number(end)});
    return all;
}

} // namespace

Values meansOf(std::span<const Moments> moments) {
    Values means;
    for (const Moments& each : moments)
        means.push_back(each.mean);
    return means;
}

Value blurOf(Value own, std::span<const Moments> operands) {
    Value least;
    for (const Moments& operand : operands) {
        if (operand.blur && !(least && least.is(0)))
            least = least && !operand.blur.is(0) ? min(least, operand.blur) : operand.blur;
    }
    if (!own || !least)
        return own ? own : least;
    return least.is(0) ? own : max(own, least);
}

Moments filterOperation(Value value, std::span<const Moments> operands, Ranges& ranges) {
    Program& program = value.program();
    if (std::all_of(operands.begin(), operands.end(), std::mem_fn(&Moments::sharp)) && !isHint(value))
        return {program.remake(value, meansOf(operands))};
    if (value->op->filter == filterBySamples)
        return filterBySamples(value, withEnds(value, operands, ranges));
    if (value->op->filter != nullptr)
        return value->op->filter(value, operands);
    const Value atMean = program.remake(value, meansOf(operands));
    if (value->op->shape == Shape::Linear)
        return combine(atMean, operands, [&](const Values& weights) { return program.remake(value, weights); });
    return byTangent(atMean, operands);
}

Moments filterGuard(const Moments& mask, const Moments& value) {
    Values parts{value.mean};
    for (const Term& term : value.terms)
        parts.push_back(term.weight);
    const bool blurs = value.blur && !value.blur.steady();
    if (blurs)
        parts.push_back(value.blur);
    const Values taken = branch(named("visible", less(0, abs(mask.mean) + mask.variance())), parts);
    Moments result{taken[0], {}, blurs ? taken.back() : value.blur};
    for (std::size_t i = 0; i < value.terms.size(); ++i)
        result.addTerm(value.terms[i].source, taken[i + 1]);
    return result;
}

} // namespace loom::ir
