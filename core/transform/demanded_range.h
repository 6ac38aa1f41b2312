#pragma once

#include "core/analysis/ranges.h"

namespace loom::ir {

/// Finds the intervals in which a value affects the material, for bounding. It pushes the flat parts of clamps, edges
/// and ramps backwards, from the outputs to the values that feed them.
class DemandedRangeAnalysis {
public:
    DemandedRangeAnalysis(const Values& outputs, Ranges& ranges);

    /// The demanded range of the scalar `subject`. The ends of its intervals must be computed before the subject is, so
    /// they only read values that are older than it or that hold no noise. For any other value they allow for its whole
    /// range.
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
