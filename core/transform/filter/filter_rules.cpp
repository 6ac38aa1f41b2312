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
        const bool counts = atMean->op->partial != nullptr && !operands[i].isPoint();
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

Moments filterOperation(Value value, std::span<const Moments> operands, Ranges& ranges) {
    Program& program = value.program();
    if (std::all_of(operands.begin(), operands.end(), std::mem_fn(&Moments::isPoint)) && !value->op->hint)
        return {program.remake(value, meansOf(operands))};
    if (value->op->filterNeedsRange)
        return value->op->filter(value, withEnds(value, operands, ranges));
    if (value->op->filter != nullptr)
        return value->op->filter(value, operands);
    const Value atMean = program.remake(value, meansOf(operands));
    if (value->op->opClass == OpClass::Linear)
        return combine(atMean, operands, [&](const Values& weights) { return program.remake(value, weights); });
    return byTangent(atMean, operands);
}

} // namespace loom::ir
