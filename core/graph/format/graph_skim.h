#pragma once

#include "core/graph/registry.h"

namespace loom {

/// A quick pass over the text of a graph, which throws an Error with its place for a count or a length that is past its
/// limit: parsing the largest file would take seconds. If most of the text is unknown fields, it gives the rest, in
/// which any other fault can be found as quickly.
std::optional<std::string> skimGraph(std::string_view text, const Registry& registry, bool keepUnknownTypes);

} // namespace loom
