#pragma once

#include "core/ir/op.h"

namespace loom::ir {

namespace ops {
extern const Op fold;
} // namespace ops

/// A loop as a field. Its state starts at zero and becomes `next` for each whole `index` from 0 to below `count`, and
/// at least once. The filter carries the state's moments from turn to turn, so a turn may do anything with it.
struct Fold {
    Value index;  ///< A variable.
    Values state; ///< Variables.
    Values next;  ///< A field that holds a loop of its own may depend on the variables only through at().
    Value count;  ///< It counts by its mean over the pixel.
    Value most;   ///< Steady, and never below the count.

    /// From a value of ops::fold.
    static Fold of(Value whole);

    /// A new part of the state, as it stands at the start of a turn.
    Value carry(Width width, std::string_view role);
    /// Sets what `variable` is after the turn.
    void update(Value variable, Value value);

    /// A value of ops::fold.
    Value whole() const;
    /// What `variable` is after the last turn. Every update must come first.
    Value last(Value variable) const;
};

/// The operands of ops::fold. The first holds the index, the state and what that becomes.
enum FoldOperand : std::uint8_t { FoldTurn, FoldCount, FoldMost };

/// `source` as it is at `where`, in the octave with this number.
Value at(Value source, Value where, Value octave);

} // namespace loom::ir
