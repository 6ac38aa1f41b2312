#include "core/analysis/ranges.h"

#include "core/base/progress_scope.h"
#include "core/ir/octaves.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

Range rangeOf(const Instruction& instruction, std::span<const Range> operands) {
    if (instruction.stage != Stage::Varying)
        return eachLane([&](std::size_t lane) { return Interval::point(instruction.data[lane]); });
    if (instruction.op->range == nullptr)
        return {};
    // A sum of opposite infinities is NaN, and stands for anything.
    const Range range = instruction.op->range(instruction, operands);
    return eachLane([&](std::size_t lane) { return range[lane].low <= range[lane].high ? range[lane] : Interval{}; });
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

struct BoxRange::Site {
    Range position;
    Interval time;
    float octave = 0;
    float period = 1;
};

BoxRange::BoxRange(Value field) : field_(field) {}

Range BoxRange::operator()(const Range& box, Interval time) {
    return over(field_, {box, time});
}

Range BoxRange::over(Value field, const Site& site) {
    std::vector<Range> ranges;
    std::vector<Range> operands;
    for (const auto& [instruction, slots] : stepsOf(field)) {
        operands.clear();
        for (const std::size_t slot : slots)
            operands.push_back(ranges[slot]);
        const Op* op = instruction->op;
        if (op == &ops::position)
            ranges.push_back(site.position);
        else if (op == &ops::time)
            ranges.push_back(splat(site.time));
        else if (op == &ops::octave || op == &ops::period)
            ranges.push_back(splat(Interval::point(op == &ops::octave ? site.octave : site.period)));
        else if (op == &ops::blur || (op == &ops::at && operands.size() > 1)) // Any octave's noise may be there.
            ranges.push_back(everywhere_(instruction->operands[0]));
        else if (op == &ops::at)
            ranges.push_back(over(instruction->operands[0], {operands[0], site.time, site.octave, site.period}));
        else if (op == &ops::split || op == &ops::averaged)
            ranges.push_back(over(instruction->operands[0], site));
        else if (op == &ops::sum)
            ranges.push_back(overSum(*instruction, operands, site));
        else
            ranges.push_back(rangeOf(*instruction, operands));
    }
    ProgressScope::checkpoint(ranges.size());
    return ranges.back();
}

Range BoxRange::overSum(const Instruction& sum, std::span<const Range> settings, const Site& site) {
    const Value source = sum.operands[SumSource];
    std::vector<Data> numbers;
    for (const Range& setting : settings) {
        if (!setting[0].isPoint() && numbers.size() < SumFirstSpan - SumOctaves) {
            std::vector operands{everywhere_(source)};
            operands.insert(operands.end(), settings.begin(), settings.end());
            return rangeOf(sum, operands);
        }
        numbers.push_back(eachLane([&](std::size_t lane) { return static_cast<float>(setting[lane].low); }));
    }
    Range total = splat(Interval::point(0));
    const Point unit{splat(1.0F), 0, site.octave, site.period};
    forEachOctave(unit, numbers, [&](const Point& octave, float weight) {
        const Interval frequency = Interval::point(octave.position[0]);
        const Range box = eachLane([&](std::size_t lane) { return site.position[lane] * frequency; });
        const Range range = over(source, {box, site.time, octave.octave, octave.period});
        total = eachLane([&](std::size_t lane) { return total[lane] + range[lane] * Interval::point(weight); });
    });
    return total;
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
