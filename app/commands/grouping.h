#pragma once

#include "app/commands/edits.h"
#include "core/graph/registry.h"

// The edits that make and unmake groups. None changes the picture.
namespace loom {

/// Moves the nodes into a new group, with a port for each wire that crosses its border, and gives its instance.
/// The material's output and the ports of an open group stay where they are. Throws an Error if nothing is left.
NodeId groupNodes(Graph& graph, const Registry& registry, NodeSet ids);

/// Puts copies of a group's nodes in the place of an instance, and gives them. The group goes with its last instance.
NodeSet ungroup(Graph& graph, const Registry& registry, const NodeId& instance);

/// Throws an Error if the name is empty or taken.
void renameGroup(Graph& whole, const std::string& from, const std::string& to);

void removeUnusedGroups(Graph& whole);

} // namespace loom
