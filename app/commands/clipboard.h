#pragma once

#include "app/commands/edits.h"
#include "core/graph/registry.h"

namespace loom {

/// These nodes as the text of a graph file, with the wires among them and the groups that they use.
std::string copiedText(const Graph& graph, const Registry& registry, const NodeSet& ids);

/// Adds the nodes of a graph file's text with their top left corner at `corner`, and returns them.
/// Throws an Error if the text is no graph.
NodeSet pasteText(Graph& graph, const Registry& registry, std::string_view text, Point corner);

} // namespace loom
