#include "app/commands/clipboard.h"

#include "app/commands/arranging.h"
#include "app/commands/edits.h"
#include "app/commands/free_ids.h"
#include "app/document/read_options.h"
#include "app/layout/layout.h"
#include "core/base/error.h"
#include "core/graph/copying.h"
#include "core/graph/format/graph_file.h"

#include <algorithm>
#include <utility>

namespace loom {
namespace {

NodeSet materialNodes(const Graph& graph) {
    NodeSet ids = everyNode(graph);
    std::erase_if(ids, [&](const NodeId& id) { return graph.nodes.at(id).type != materialNodeType; });
    return ids;
}

} // namespace

std::string copiedText(const Graph& graph, const Registry& registry, const NodeSet& ids) {
    Graph piece;
    copyNodes(graph, ids, piece, registry);
    return graphText(piece, registry);
}

NodeSet pasteText(Graph& graph, const Registry& registry, std::string_view text, Point corner) {
    Graph piece;
    try {
        piece = parseGraph(text, registry, forEditing());
    } catch (const Error& error) {
        const bool isJson = text.find("\"nodes\"") != std::string_view::npos;
        throw Error(isJson ? std::string("the nodes cannot be pasted: ") + error.what()
                           : "the clipboard holds no nodes");
    }
    layOut(piece, registry);
    // A graph has one material: its own, unless nothing is wired to that yet.
    const NodeSet own = materialNodes(graph);
    if (graph.scope || std::ranges::any_of(own, [&](const NodeId& id) { return !graph.nodes.at(id).wires.empty(); }))
        removeNodes(piece, materialNodes(piece));
    else if (!materialNodes(piece).empty())
        removeNodes(graph, own);
    const std::map<NodeId, NodeId> ids = freeIds(graph.nodes, everyNode(piece));
    for (auto& [id, node] : std::exchange(piece.nodes, {})) {
        redirectWires(node, ids);
        piece.nodes[ids.at(id)] = std::move(node);
    }

    NodeSet pasted;
    for (const auto& [original, copy] : copyNodes(piece, everyNode(piece), graph, registry))
        pasted.insert(copy);
    if (!pasted.empty()) {
        const Area area = areaOf(graph, registry, pasted);
        moveNodes(graph, pasted, {corner.x - area.left, corner.y - area.top});
    }
    return pasted;
}

} // namespace loom
