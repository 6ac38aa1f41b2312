#pragma once

#include "core/ir/ops.h"

namespace loom::ir {

/// Builds a loop as a field, for whatever a node repeats: copies of a stamp, kernels of a noise, taps of a blur.
///
/// The state starts at zero and becomes `next` for each whole `index` from 0 to below `count`, and at least once. The
/// filter carries the state's moments from one iteration to the next, so the body may do anything with it.
struct Fold {
    Value index;    ///< A variable.
    Values state;   ///< Variables.
    Values next;    ///< A field that holds a loop of its own may depend on the variables only through at().
    Value count;    ///< The filter uses its mean over the pixel.
    Value maxCount; ///< Known at compile time, and never below the count.

    /// Takes a value of Opcode::Fold apart.
    static Fold of(Value whole);

    /// Adds a variable to the state, and gives its value at the start of an iteration.
    Value carry(Width width, std::string_view role);
    /// Sets what `variable` is after the iteration.
    void update(Value variable, Value value);
    /// The loop as a value of Opcode::Fold.
    Value whole() const;
    /// What `variable` is after the last iteration. Every update must come first.
    Value last(Value variable) const;
};

} // namespace loom::ir
