#pragma once

#include <memory>

#include "core/ir/structural.h"

namespace loom::ir {

/// Interval arithmetic: the range of each value over all positions and times, for the present values of editable
/// numbers. Bounding needs it to know how far the octaves that are left can move a sum, and the filter to know what
/// domain to fit a curve on. A range may be too wide, but never too narrow.
class Ranges final : public FieldRanges {
public:
    const Range& operator()(Value value) override;

private:
    ValueMap<Range> known_;
};

/// The same over a box of positions, which is tighter. It follows warps and octaves to the box that each source sees.
/// It is for finding empty space in a volume, and the jumps of a curve.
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
