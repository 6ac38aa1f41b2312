#pragma once

#include "core/graph/registry.h"

#include <set>

namespace loom {

/// A name that is not `taken`: `wanted` itself, or else its stem with the first free number from 2 on.
std::string freeName(const std::string& wanted, const std::function<bool(const std::string&)>& taken);
NodeId freeId(const Nodes& nodes, const NodeId& wanted);

/// Copies nodes into a graph, which may be the same one, with the wires among them and the groups that they use.
/// A group that `into` already has is reused, and one whose name is taken is renamed. File paths are rewritten to lead
/// to the same files. Returns the id of each copy, by the id of its original.
std::map<NodeId, NodeId> copyNodes(const Graph& from, const std::set<NodeId>& ids, Graph& into,
                                   const Registry& registry);

} // namespace loom
