#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Every node that `last` depends on, each after its sources, and then `last`. Inputs are visited in the order of
/// their declaration, so the order does not depend on ids. Throws an Error on a cycle.
std::vector<NodeId> upstreamOrder(const Graph& graph, const Registry& registry, const NodeId& last);

/// Every node of the graph, each after its sources. Throws an Error on a cycle.
std::vector<NodeId> sourcesFirst(const Graph& graph, const Registry& registry);

} // namespace loom
