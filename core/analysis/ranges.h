#pragma once

#include "core/ir/op.h"

#include <memory>

namespace loom::ir {

/// The range of each value over all positions and times, for the numbers that the uniforms hold now.
class Ranges {
public:
    const Range& operator()(Value value);

private:
    ValueMap<Range> known_;
};

/// The range of one field over boxes of positions. It follows warps and octaves to the box that each source sees.
class BoxRange {
public:
    explicit BoxRange(Value field);

    Range operator()(const Range& box, Interval time = {});

private:
    struct Site;
    struct Step {
        const Instruction* instruction;
        std::vector<std::size_t> operands;
    };

    Range over(Value field, const Site& site);
    Range overSum(const Instruction& sum, std::span<const Range> settings, const Site& site);
    const std::vector<Step>& stepsOf(Value field);

    Value field_;
    Ranges everywhere_;
    ValueMap<std::vector<Step>> steps_;
};

} // namespace loom::ir
