#pragma once

#include "core/graph/node_type.h"

namespace loom::test {

/// The node of the type's sample graph, and then the same with each other choice and toggle in turn.
std::vector<Node> variantsOf(const NodeType& type);

} // namespace loom::test
