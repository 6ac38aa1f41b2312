#pragma once

#include "core/graph/node_type.h"

namespace loom {

/// The id of the node that a specimen is about.
inline constexpr const char* specimenNode = "subject";

/// A graph with no output node, in which a node of this type has something to work on. The pictures of the node
/// reference and the tests of the whole catalogue start from it. The numbers of a node of maths run along x, from -2
/// to 2.
Graph specimenOf(const NodeType& type);

} // namespace loom
