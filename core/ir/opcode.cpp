#include "core/ir/op.h"

namespace loom::ir {

const Op& opOf(Opcode code) {
    static constexpr std::array ops{
#define LOOM_ADDRESS(code, op, ...) &(op),
        LOOM_OPCODES(LOOM_ADDRESS)
#undef LOOM_ADDRESS
    };
    return *ops.at(static_cast<std::size_t>(code));
}

} // namespace loom::ir
