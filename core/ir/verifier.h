#pragma once

#include "core/ir/program.h"

#include <stdexcept>

namespace loom::ir {

/// The IR is malformed. It is a fault of the compiler or of a node, and never of the user's graph.
struct InvalidIr : std::logic_error {
    using std::logic_error::logic_error;
};

/// Throws InvalidIr unless the operation has every rule that the passes will ask it for.
void verify(const Op& op);

/// Checks all that `roots` reach, so that a pass which breaks the IR is caught there and not in a driver. Throws
/// InvalidIr, naming the operation and its node, unless:
/// - each operation has its rules, and belongs at this `level`;
/// - its operands are older than it, and as many and as wide as its opcode says;
/// - calls, loops and results fit their regions;
/// - each variable is read only inside the function or the loop that declares it, or is one of `parameters`.
void verify(const Values& roots, Level level, const Values& parameters = {});

} // namespace loom::ir
