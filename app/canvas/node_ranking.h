#pragma once

#include "core/graph/node_type.h"

class QString;

namespace loom {

/// The types that match every word of `query`, best first. A word may match a title, a keyword or a type's name,
/// whole, in part, or with letters left out. An empty query keeps them all, in their order.
std::vector<const NodeType*> rankNodeTypes(const std::vector<const NodeType*>& types, const QString& query);

} // namespace loom
