#include "core/transform/demanded_range.h"

#include "core/ir/ops.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

// Past these, a value is taken to matter everywhere, which keeps the analysis linear in the size of the graph.
constexpr int deepest = 24;
constexpr std::size_t maxValues = 600;

/// Every interval costs a test in each iteration of a loop.
constexpr std::size_t maxIntervals = 6;

bool isConstant(const SymbolicInterval& interval) {
    return interval.low->variability == Variability::Constant && interval.high->variability == Variability::Constant;
}

SymbolicInterval hull(const SymbolicInterval& a, const SymbolicInterval& b) {
    return {min(a.low, b.low), max(a.high, b.high)};
}

bool touch(const SymbolicInterval& a, const SymbolicInterval& b) {
    if (isConstant(a) && isConstant(b))
        return a.low->data[0] <= b.high->data[0] && b.low->data[0] <= a.high->data[0];
    // The segments of a ramp share their stops, whatever numbers those hold.
    const auto stopsOf = [](const SymbolicInterval& interval) {
        return interval.low.is(Opcode::Min) ? interval.low->operands : Values{interval.low};
    };
    const Values stops = stopsOf(a);
    return a == b || (b.low.is(Opcode::Min) && a.low.is(Opcode::Min) &&
                      std::ranges::find_first_of(stops, stopsOf(b)) != stops.end());
}

std::vector<SymbolicInterval> merged(const std::vector<SymbolicInterval>& intervals) {
    std::vector<SymbolicInterval> result;
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        const bool joins = i > 0 && (touch(intervals[i - 1], intervals[i]) || touch(result.back(), intervals[i]));
        if (joins || result.size() == maxIntervals)
            result.back() = hull(result.back(), intervals[i]);
        else if (std::find(result.begin(), result.end(), intervals[i]) == result.end())
            result.push_back(intervals[i]);
    }
    return result;
}

} // namespace

DemandedRangeAnalysis::DemandedRangeAnalysis(const Values& outputs, Ranges& ranges) : ranges_(ranges) {
    for (const Value output : outputs)
        uses_[output].push_back({});
    for (const Value value : reach(outputs, allOperands)) {
        bool noisy = !value.known() && (value->op->noise != nullptr || (isStructural(value) && !value.is(Opcode::At)));
        std::size_t operand = 0;
        allOperands(value, [&](Value used) {
            uses_[used].push_back({value, operand++});
            noisy = noisy || noisy_.at(used);
        });
        noisy_[value] = noisy;
    }
}

DemandedRange DemandedRangeAnalysis::of(Value subject) {
    subject_ = subject;
    known_.clear();
    return of(subject, 0);
}

DemandedRange DemandedRangeAnalysis::of(Value value, int depth) {
    if (const auto found = known_.find(value); found != known_.end())
        return found->second;
    if (value->width != 1 || depth > deepest || known_.size() > maxValues)
        return std::nullopt;
    std::vector<SymbolicInterval> all;
    for (const Use& use : uses_.at(value)) {
        const DemandedRange intervals = use.user ? through(use, depth) : std::nullopt;
        if (!intervals)
            return known_[value] = std::nullopt;
        all.insert(all.end(), intervals->begin(), intervals->end());
    }
    return known_[value] = merged(all);
}

DemandedRange DemandedRangeAnalysis::through(const Use& use, int depth) {
    const Instruction& user = *use.user;
    if (use.user.is(Opcode::At) && use.operand == 0) {
        // The source is evaluated elsewhere, so only intervals that are the same everywhere carry over.
        DemandedRange intervals = of(use.user, depth + 1);
        const auto fixed = [](const SymbolicInterval& interval) {
            return interval.low.uniform() && interval.high.uniform();
        };
        return intervals && std::all_of(intervals->begin(), intervals->end(), fixed) ? intervals : std::nullopt;
    }
    if (user.op->demandedRange == nullptr || user.width != 1)
        return std::nullopt;
    std::vector<SymbolicInterval> operands;
    for (std::size_t i = 0; i < user.operands.size(); ++i) {
        const std::optional<SymbolicInterval> interval =
            i == use.operand ? SymbolicInterval{} : intervalHolding(user.operands[i]);
        if (!interval)
            return std::nullopt;
        operands.push_back(*interval);
    }
    return user.op->demandedRange(use.operand, of(use.user, depth + 1), operands);
}

std::optional<SymbolicInterval> DemandedRangeAnalysis::intervalHolding(Value other) {
    if (other.id() < subject_.id() || !noisy_.at(other))
        return SymbolicInterval{other, other};
    const Interval range = ranges_(other)[0];
    if (!range.finite())
        return std::nullopt;
    return SymbolicInterval{other.program().number(range.low), other.program().number(range.high)};
}

} // namespace loom::ir
