#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// Gathers the state of a loop while its body is being built. State that nothing reads in the end costs nothing.
class LoopBuilder {
public:
    /// A new part of the state, as it stands at the start of a turn.
    Value carry(std::string_view role, Value initial);
    /// Sets what `variable` is after the turn, and returns that.
    Value update(Value variable, Value next);
    /// A new part of the state that starts at zero and grows by `amount` in each turn. Returns it after the turn.
    Value accumulate(std::string_view role, Value amount);

    /// What `next`, a value from update() or accumulate(), was at the start of the turn.
    Value before(Value next) const;

    /// Ends the body. The loop is left after a turn in which `done` holds, or before one in which `stop` does.
    /// One of them must hold within `maxIterations`.
    void close(Value done, double maxIterations, Value stop = {});
    /// Once the loop is closed: what `next`, a value from update() or accumulate(), is after the last turn.
    Value last(Value next) const;

private:
    Region body_;
    Values initial_;
    Values final_;
};

/// What a value of Opcode::Loop was closed with. It is the operand after the initial state.
double maxIterationsOf(Value loop);

/// Whether `turns` have reached `count`. A count that varies is held to `most`, so that not even a NaN can keep a loop
/// running.
Value reached(Value turns, Value count, Value most);

} // namespace loom::ir
