#pragma once

#include <cstddef>

namespace loom::ir {
class Program;
} // namespace loom::ir

namespace loom::emit {

/// llvmpipe cuts a shader short once all its loops together have taken 65,535 turns. The rest is left to the host.
inline constexpr int mostTurns = 60'000;

/// The most turns that the loops of one call of a region take, as such a driver counts them.
double turnsOf(const ir::Program& program, std::size_t region);

} // namespace loom::emit
