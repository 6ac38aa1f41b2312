#pragma once

#include "core/graph/node_type.h"

class QString;

namespace loom {

/// Names of node types, the likeliest first.
using Favourites = std::vector<std::string_view>;

/// The node types that most often follow this output of a node, and that most often feed an input of this type.
Favourites likelyAfter(const NodeType& upstream, std::string_view output, PortType carried);
Favourites likelyBefore(PortType wanted);

/// The types that match every word of `query`, best first. A word may match a title, a keyword or a type's name, whole
/// or in part; if none does so, then with letters left out or mistyped. Among equals, `favourites` come first, then the
/// everyday types, and the rest keep their order. An empty query keeps them all.
std::vector<const NodeType*> rankNodeTypes(const std::vector<const NodeType*>& types, const QString& query,
                                           Favourites favourites = {});

/// The keyword that explains why a type matches `query`. Empty if its title does so, or no keyword does.
QString synonymFor(const NodeType& type, const QString& query);

/// What artists call a category: "lut" gives "Ramps and curves".
QString headingOf(std::string_view category);

} // namespace loom
