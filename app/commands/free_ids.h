#pragma once

#include "core/graph/graph.h"

#include <set>

namespace loom {

/// For each of `wanted`, an id that neither `nodes` nor another of them has: its own, or its stem with a number. Unlike
/// freeId() for each, it counts through a stem only once. Throws an Error if so many more would pass the limit.
std::map<NodeId, NodeId> freeIds(const Nodes& nodes, const std::set<NodeId>& wanted);

/// Gives each wire that comes from one of `newIds` the new id.
void redirectWires(Node& node, const std::map<NodeId, NodeId>& newIds);

} // namespace loom
