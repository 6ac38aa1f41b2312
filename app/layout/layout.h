#pragma once

#include "core/graph/registry.h"

#include <set>

namespace loom {

/// Gives each node that has no position one, its top left corner: in columns from left to right, with few crossed
/// wires, clear of every other node. Notes and frames go in a row above. The graph must be valid.
void layOut(Graph& graph, const Registry& registry);

/// Lays out these nodes afresh, each wired cluster where it lies now, or as far up or down as keeps it clear of the
/// rest. Notes and frames never move. The nodes on a frame stay on it, and stay as they are if they would not fit.
void tidy(Graph& graph, const Registry& registry, const std::set<NodeId>& ids);

} // namespace loom
