#pragma once

#include "core/graph/registry.h"

namespace loom {

/// The nodes that `last` depends on, in topological order, and then `last`. Inputs are visited in the order of their
/// declaration, so renaming nodes changes neither this order nor the shader. Throws an Error on a cycle.
std::vector<NodeId> upstreamOrder(const Graph& graph, const Registry& registry, const NodeId& last);

/// Every node of the graph, each after the nodes that feed it. Throws an Error on a cycle.
std::vector<NodeId> topologicalOrder(const Graph& graph, const Registry& registry);

} // namespace loom
