#include "core/transform/sensitivity.h"

#include "core/ir/ops.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

// Past these, a value is taken to matter everywhere, which keeps the analysis linear in the size of the graph.
constexpr int deepest = 24;
constexpr std::size_t mostValues = 600;

/// Every span costs a test in each turn of a loop.
constexpr std::size_t mostSpans = 6;

bool isConstant(const Span& span) {
    return span.low->stage == Stage::Constant && span.high->stage == Stage::Constant;
}

Span hull(const Span& a, const Span& b) {
    return {min(a.low, b.low), max(a.high, b.high)};
}

bool touch(const Span& a, const Span& b) {
    if (isConstant(a) && isConstant(b))
        return a.low->data[0] <= b.high->data[0] && b.low->data[0] <= a.high->data[0];
    // The segments of a ramp share their stops, whatever numbers those hold.
    const auto stopsOf = [](const Span& span) { return span.low.is(ops::min) ? span.low->operands : Values{span.low}; };
    const Values stops = stopsOf(a);
    return a == b ||
           (b.low.is(ops::min) && a.low.is(ops::min) && std::ranges::find_first_of(stops, stopsOf(b)) != stops.end());
}

std::vector<Span> merged(const std::vector<Span>& spans) {
    std::vector<Span> result;
    for (std::size_t i = 0; i < spans.size(); ++i) {
        const bool joins = i > 0 && (touch(spans[i - 1], spans[i]) || touch(result.back(), spans[i]));
        if (joins || result.size() == mostSpans)
            result.back() = hull(result.back(), spans[i]);
        else if (std::find(result.begin(), result.end(), spans[i]) == result.end())
            result.push_back(spans[i]);
    }
    return result;
}

} // namespace

SensitivityAnalysis::SensitivityAnalysis(const Values& outputs, Ranges& ranges) : ranges_(ranges) {
    for (const Value output : outputs)
        uses_[output].push_back({});
    for (const Value value : reach(outputs, allOperands)) {
        bool noisy = !value.steady() && (value->op->noise != nullptr || (hasSource(value) && !value.is(ops::at)));
        std::size_t operand = 0;
        allOperands(value, [&](Value used) {
            uses_[used].push_back({value, operand++});
            noisy = noisy || noisy_.at(used);
        });
        noisy_[value] = noisy;
    }
}

Sensitivity SensitivityAnalysis::of(Value subject) {
    subject_ = subject;
    known_.clear();
    return of(subject, 0);
}

Sensitivity SensitivityAnalysis::of(Value value, int depth) {
    if (const auto found = known_.find(value); found != known_.end())
        return found->second;
    if (value->width != 1 || depth > deepest || known_.size() > mostValues)
        return std::nullopt;
    std::vector<Span> all;
    for (const Use& use : uses_.at(value)) {
        const Sensitivity spans = use.user ? through(use, depth) : std::nullopt;
        if (!spans)
            return known_[value] = std::nullopt;
        all.insert(all.end(), spans->begin(), spans->end());
    }
    return known_[value] = merged(all);
}

Sensitivity SensitivityAnalysis::through(const Use& use, int depth) {
    const Instruction& user = *use.user;
    if (use.user.is(ops::at) && use.operand == 0) {
        // The source is evaluated elsewhere, so only spans that are the same everywhere carry over.
        Sensitivity spans = of(use.user, depth + 1);
        const auto fixed = [](const Span& span) { return span.low.invariant() && span.high.invariant(); };
        return spans && std::all_of(spans->begin(), spans->end(), fixed) ? spans : std::nullopt;
    }
    if (user.op->sensitivity == nullptr || user.width != 1)
        return std::nullopt;
    std::vector<Span> operands;
    for (std::size_t i = 0; i < user.operands.size(); ++i) {
        const std::optional<Span> span = i == use.operand ? Span{} : spanHolding(user.operands[i]);
        if (!span)
            return std::nullopt;
        operands.push_back(*span);
    }
    return user.op->sensitivity(use.operand, of(use.user, depth + 1), operands);
}

std::optional<Span> SensitivityAnalysis::spanHolding(Value other) {
    if (other.id() < subject_.id() || !noisy_.at(other))
        return Span{other, other};
    const Interval range = ranges_(other)[0];
    if (!range.finite())
        return std::nullopt;
    return Span{other.program().number(range.low), other.program().number(range.high)};
}

} // namespace loom::ir
