#include "app/commands/edits.h"

#include "core/error.h"

namespace loom {
namespace {

NodeId freeId(const Graph& graph, const NodeId& wanted) {
    NodeId id = wanted;
    const std::string stem = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1);
    for (int number = 2; graph.nodes.contains(id); ++number)
        id = stem + std::to_string(number);
    return id;
}

void redirectWires(Node& node, const std::map<NodeId, NodeId>& newSources) {
    for (auto& [input, wire] : node.wires)
        if (const auto found = newSources.find(wire.from); found != newSources.end())
            wire.from = found->second;
}

} // namespace

NodeId addNode(Graph& graph, const NodeType& type, Point position) {
    Node node{.type = type.name, .position = position};
    for (const InputPort& port : type.inputs)
        node.values[port.name] = port.fallback;
    NodeId id = freeId(graph, type.name.substr(type.name.find('.') + 1));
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
    std::map<NodeId, NodeId> copyOf;
    NodeSet copies;
    for (const NodeId& id : ids) {
        Node node = graph.nodes.at(id);
        const Point position = node.position.value_or(Point{});
        node.position = Point{position.x + offset.x, position.y + offset.y};
        const NodeId copy = freeId(graph, id);
        graph.nodes[copy] = std::move(node);
        copyOf[id] = copy;
        copies.insert(copy);
    }
    for (const NodeId& copy : copies)
        redirectWires(graph.nodes.at(copy), copyOf);
    return copies;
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
