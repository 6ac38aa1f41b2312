#pragma once

#include <memory>

#include "core/ir/structural.h"

namespace loom::ir {

/// The range of each value over all positions and times, for the numbers that the uniforms hold now.
class Ranges final : public FieldRanges {
public:
    const Range& operator()(Value value) override;

private:
    ValueMap<Range> known_;
};

/// The range of one field over boxes of positions. It follows warps and octaves to the box that each source sees.
class BoxRange final : private BoxRanges {
public:
    explicit BoxRange(Value field);

    Range operator()(const Range& box, Interval time = {});

private:
    struct Step {
        const Instruction* instruction;
        std::vector<std::size_t> operands;
    };

    Range over(Value field, const Box& box) override;
    FieldRanges& everywhere() override { return everywhere_; }
    Range rangeInBox(const Instruction& instruction, std::span<const Range> operands, const Box& box);
    const std::vector<Step>& stepsOf(Value field);

    Value field_;
    Ranges everywhere_;
    ValueMap<std::vector<Step>> steps_;
};

} // namespace loom::ir
