#pragma once

#include "core/graph/registry.h"

#include <set>

namespace loom {

/// The inputs that affect a node with its present settings, so that the inspector can dim the others: a noise reads its
/// speed only in four dimensions, for example. They are found by a dry run of the node's lowering, so they cannot
/// disagree with it. The graph must be valid.
std::set<std::string> inputsInUse(const Graph& graph, const Registry& registry, const NodeId& id);

} // namespace loom
