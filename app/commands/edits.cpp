#include "app/commands/edits.h"

#include "app/commands/free_ids.h"
#include "core/base/error.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/copying.h"

#include <algorithm>

namespace loom {

NodeSet everyNode(const Graph& graph) {
    NodeSet ids;
    for (const auto& [id, node] : graph.nodes)
        ids.insert(id);
    return ids;
}

NodeId addNode(Graph& graph, const NodeType& type, Point position) {
    Node node{.type = type.name, .position = position};
    for (const InputPort& port : type.inputs)
        node.values[port.name] = port.defaultValue;
    NodeId id = freeId(graph.nodes, type.name.substr(type.name.find('.') + 1));
    graph.nodes[id] = std::move(node);
    return id;
}

void removeNodes(Graph& graph, const NodeSet& ids) {
    for (const NodeId& id : ids)
        graph.nodes.erase(id);
    for (auto& [id, node] : graph.nodes)
        std::erase_if(node.wires, [&](const auto& entry) { return ids.contains(entry.second.from); });
}

NodeSet duplicateNodes(Graph& graph, const NodeSet& ids, Point offset) {
    const std::map<NodeId, NodeId> copyOf = freeIds(graph.nodes, ids);
    NodeSet copies;
    for (const auto& [id, copy] : copyOf) {
        Node node = graph.nodes.at(id);
        const Point position = node.position.value_or(Point{});
        node.position = Point{position.x + offset.x, position.y + offset.y};
        redirectWires(node, copyOf);
        graph.nodes[copy] = std::move(node);
        copies.insert(copy);
    }
    return copies;
}

void toggleFlag(Graph& graph, const NodeSet& ids, bool Node::*flag) {
    std::vector<Node*> nodes;
    for (const NodeId& id : ids)
        if (Node& node = graph.nodes.at(id); !isAnnotation(node) && node.type != rerouteNodeType)
            nodes.push_back(&node);
    const bool allSet = std::ranges::all_of(nodes, flag);
    for (Node* node : nodes)
        node->*flag = !allSet;
}

void renameNode(Graph& graph, const NodeId& from, const NodeId& to) {
    if (from == to)
        return;
    if (to.empty())
        throw Error("a node needs a name");
    if (graph.nodes.contains(to))
        throw Error("another node is already called \"" + to + "\"");
    graph.nodes[to] = std::move(graph.nodes.at(from));
    graph.nodes.erase(from);
    const std::map<NodeId, NodeId> renamed{{from, to}};
    for (auto& [id, node] : graph.nodes)
        redirectWires(node, renamed);
}

} // namespace loom
