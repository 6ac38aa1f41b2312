#pragma once

#include "core/graph/registry.h"

namespace loom {

/// The measures of a node on the canvas: a header, a row for each port, and a margin below.
inline constexpr double nodeWidth = 180;
inline constexpr double nodeHeaderHeight = 32;
inline constexpr double nodeRowHeight = 22;
inline constexpr double nodeFooterHeight = 8;

/// Width and height. Each output has a row, and so has each input that takes a wire.
Point nodeSize(const NodeType& type);

/// Gives each node that has no position one, its top left corner: in columns from left to right, with few crossed
/// wires, clear of every other node. The graph must be valid.
void layOut(Graph& graph, const Registry& registry);

} // namespace loom
