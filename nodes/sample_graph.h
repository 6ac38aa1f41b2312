#pragma once

#include "core/graph/node_type.h"

namespace loom {

/// The id of the node that a sample graph demonstrates.
inline constexpr const char* sampleNodeId = "subject";

/// A small graph, with no output node, that feeds a node of this type something to work on. The pictures of the node
/// reference and the tests of the whole catalogue start from it. A maths node gets a ramp along x, from -2 to 2.
Graph sampleGraphOf(const NodeType& type);

} // namespace loom
