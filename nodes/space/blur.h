#pragma once

#include "nodes/ports.h"

// What the nodes that blur share.
namespace loom {

/// `own`, then `dimensions` and `method`.
std::vector<InputPort> withBlurInputs(std::vector<InputPort> own);

/// `source`, blurred as those two and the node's `radius` say.
ir::Value blurOf(Lowering& in, ir::Value source);

} // namespace loom
