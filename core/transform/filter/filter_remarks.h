#pragma once

#include "core/compiler/shader.h"
#include "core/transform/filter/chains.h"

namespace loom::ir {

/// Tells, node by node, what the filter does to `fields`.
void describeFiltering(const Values& fields, const ValueMap<Chain>& chains, int maxTaps, Diagnostics& diagnostics);

} // namespace loom::ir
