#include "core/analysis/ranges.h"

#include "core/base/progress_scope.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

/// A sum of opposite infinities is NaN, and stands for anything.
Range withoutNans(const Range& range) {
    return eachLane([&](std::size_t lane) { return range[lane].low <= range[lane].high ? range[lane] : Interval{}; });
}

Range rangeOf(const Instruction& instruction, std::span<const Range> operands) {
    if (instruction.variability <= Variability::Editable)
        return eachLane([&](std::size_t lane) { return Interval::point(instruction.data[lane]); });
    const Op& op = *instruction.op;
    if (op.structural != nullptr)
        return withoutNans(op.structural->range(instruction, operands));
    return op.range != nullptr ? withoutNans(op.range(instruction, operands)) : Range{};
}

} // namespace

const Range& Ranges::operator()(Value value) {
    const auto unknownOperands = [&](Value parent, const std::function<void(Value)>& visit) {
        if (!known_.contains(parent))
            allOperands(parent, visit);
    };
    for (const Value each : reach({value}, unknownOperands)) {
        if (known_.contains(each))
            continue;
        std::vector<Range> operands;
        allOperands(each, [&](Value operand) { operands.push_back(known_.at(operand)); });
        known_[each] = rangeOf(*each, operands);
    }
    return known_.at(value);
}

BoxRange::BoxRange(Value field) : field_(field) {}

Range BoxRange::operator()(const Range& box, Interval time) {
    return over(field_, {box, time});
}

Range BoxRange::over(Value field, const Box& box) {
    std::vector<Range> ranges;
    std::vector<Range> operands;
    for (const auto& [instruction, slots] : stepsOf(field)) {
        operands.clear();
        for (const std::size_t slot : slots)
            operands.push_back(ranges[slot]);
        ranges.push_back(rangeInBox(*instruction, operands, box));
    }
    ProgressScope::checkpoint(ranges.size());
    return ranges.back();
}

Range BoxRange::rangeInBox(const Instruction& instruction, std::span<const Range> operands, const Box& box) {
    switch (instruction.code) {
    case Opcode::Position:
        return box.position;
    case Opcode::Time:
        return splat(box.time);
    case Opcode::Octave:
        return splat(Interval::point(box.octave));
    case Opcode::Period:
        return splat(Interval::point(box.period));
    default:
        const StructuralRules* rules = instruction.op->structural;
        return rules != nullptr ? withoutNans(rules->rangeInBox(instruction, operands, box, *this))
                                : rangeOf(instruction, operands);
    }
}

const std::vector<BoxRange::Step>& BoxRange::stepsOf(Value field) {
    std::vector<Step>& steps = steps_[field];
    if (steps.empty()) {
        ValueMap<std::size_t> slots;
        for (const Value value : reach({field}, localOperands)) {
            slots[value] = steps.size();
            steps.push_back({&*value, {}});
            localOperands(value, [&](Value operand) { steps.back().operands.push_back(slots.at(operand)); });
        }
    }
    return steps;
}

} // namespace loom::ir
