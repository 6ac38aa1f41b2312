#pragma once

#include "app/commands/edits.h"
#include "app/layout/node_shape.h"
#include "core/graph/registry.h"

// The edits that only change where things lie.
namespace loom {

void moveNodes(Graph& graph, const NodeSet& ids, Point offset);

/// Moves and resizes a note or a frame.
void setArea(Node& node, const Area& area);

/// These nodes, and all that lie on the frames among them.
NodeSet withCarried(const Graph& graph, const Registry& registry, const NodeSet& ids);

/// The smallest area that holds these nodes, of which there must be one.
Area areaOf(const Graph& graph, const Registry& registry, const NodeSet& ids);

/// Adds a frame round these nodes.
NodeId frameNodes(Graph& graph, const Registry& registry, const NodeSet& ids);

/// If these nodes would cover others, moves them together to the nearest free place, preferably within `room`.
void moveClear(Graph& graph, const Registry& registry, const NodeSet& ids, const Area& room);

/// Makes room for `inserted` between `upstream` and `target`: all from `target` on moves right, and frames stretch.
void makeRoom(Graph& graph, const Registry& registry, const NodeId& upstream, const NodeId& inserted,
              const NodeId& target);

} // namespace loom
