#pragma once

#include "core/graph/registry.h"

#include <set>

namespace loom {

/// The inputs that count for a node with its present settings: a noise reads its speed only in four dimensions.
/// They are found by watching the node lower itself, so no declaration can be out of step. The graph must be valid.
std::set<std::string> inputsInUse(const Graph& graph, const Registry& registry, const NodeId& id);

} // namespace loom
