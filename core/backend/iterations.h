#pragma once

#include "core/backend/liveness.h"

namespace loom::backend {

/// The most iterations that the loops of one call of a region can take together, with those of the functions that it
/// calls. As llvmpipe does, it counts one more each time that a loop is entered. `liveness` is that of the region.
double iterationsOf(std::size_t region, const Liveness& liveness);

} // namespace loom::backend
