#pragma once

#include "core/graph/registry.h"

#include <set>

namespace loom {

/// `wanted` if it is not `taken`; otherwise its stem with the first number from 2 on that makes it free.
std::string freeName(const std::string& wanted, const std::function<bool(const std::string&)>& taken);
NodeId freeId(const Nodes& nodes, const NodeId& wanted);

/// Copies nodes into a graph, which may be the same one, with the wires among them and the groups that they need.
/// A group that `into` has already is shared, and one whose name is taken gets another. Paths keep leading to the same
/// files. Gives the id of each copy by that of its original.
std::map<NodeId, NodeId> copyNodes(const Graph& from, const std::set<NodeId>& ids, Graph& into,
                                   const Registry& registry);

} // namespace loom
