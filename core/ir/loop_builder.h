#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// Builds an Opcode::Loop, the form that every loop has after the filter pass. It gathers the loop's state while the
/// body is being made. State that nothing reads in the end is dropped by the back end.
class LoopBuilder {
public:
    /// A new part of the state, as it stands at the start of an iteration.
    Value carry(std::string_view role, Value initial);
    /// Sets what `variable` is after the iteration, and returns that.
    Value update(Value variable, Value next);
    /// A new part of the state that starts at zero and grows by `amount` in each iteration. Returns it after the
    /// iteration.
    Value accumulate(std::string_view role, Value amount);

    /// What `next`, a value from update() or accumulate(), was at the start of the iteration.
    Value before(Value next) const;

    /// Ends the body. The loop is left after an iteration in which `done` holds, or before one in which `stop` does.
    /// One of them must hold within `maxIterations`.
    void close(Value done, double maxIterations, Value stop = {});
    /// Once the loop is closed: what `next`, a value from update() or accumulate(), is after the last iteration.
    Value last(Value next) const;

private:
    Region body_;
    Values initial_;
    Values final_;
};

/// What a value of Opcode::Loop was closed with. It is the operand after the initial state.
double maxIterationsOf(Value loop);

/// Whether `iterations` have reached `count`. A count that varies is held to `maxCount`, so that not even a NaN can
/// keep a loop running.
Value reached(Value iterations, Value count, Value maxCount);

} // namespace loom::ir
