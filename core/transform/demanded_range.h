#pragma once

#include "core/analysis/ranges.h"

namespace loom::ir {

/// Pushes the flat parts of clamps, edges and ramps backwards, from the outputs to the values that feed them.
class DemandedRangeAnalysis {
public:
    DemandedRangeAnalysis(const Values& outputs, Ranges& ranges);

    /// Where the scalar `subject` matters to any output. The ends of the spans depend only on values that are older
    /// than it or that hold no noise, so they can be evaluated first; of any other value they allow for the range.
    DemandedRange of(Value subject);

private:
    struct Use {
        Value user;
        std::size_t operand;
    };

    DemandedRange of(Value value, int depth);
    DemandedRange through(const Use& use, int depth);
    std::optional<SymbolicInterval> intervalHolding(Value other);

    Ranges& ranges_;
    ValueMap<std::vector<Use>> uses_; ///< An output is a use with no user.
    ValueMap<bool> noisy_;
    Value subject_;
    ValueMap<DemandedRange> known_;
};

} // namespace loom::ir
