#include "app/commands/arranging.h"
#include "app/commands/edits.h"
#include "app/commands/grouping.h"
#include "core/base/color.h"
#include "core/graph/checks.h"
#include "core/graph/copying.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"
#include "core/graph/validate.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

/// What does the work of a port outside its group: it passes on a wire or a value, as the port's type.
Node standIn(PortType type, std::optional<Wire> wire, PortType carried, const Literal& value) {
    Node node{.type = std::string(rerouteNodeType)};
    std::string input = "value";
    if (wire && carried == PortType::Color && type == PortType::Scalar) {
        node = {.type = "vector.dot", .values = {{"b", luminanceWeights}}};
        input = "a";
    } else if (wire && carried == PortType::Vector && type == PortType::Color) {
        node = {.type = "color.constant"};
        input = "color";
    }
    if (wire)
        node.wires[input] = *wire;
    else
        node.values[input] = value;
    return node;
}

/// Whether a value in the place of a wire leaves the node as it was.
bool takesValue(const Node& node, const InputPort& port, const Literal& value) {
    try {
        checkLiteral(value, port, {});
    } catch (const Error&) {
        return false;
    }
    const bool sameKind = port.type == PortType::Any || value.index() == port.defaultValue.index();
    return sameKind && !node.muted && !isInstance(node) && !node.wires.contains("material");
}

/// Hands what a reroute has to each input that it feeds, and removes it if all can take that.
void dissolve(Graph& graph, const Registry& registry, const NodeId& id) {
    const Node reroute = graph.nodes.at(id);
    bool needed = false;
    for (auto& [other, node] : graph.nodes) {
        for (const auto& [input, wire] : std::map(node.wires)) {
            if (wire.from != id)
                continue;
            const InputPort& port = *registry.find(graph, node)->input(input);
            if (!reroute.wires.empty()) {
                node.wires[input] = reroute.wires.at("value");
            } else if (port.type == PortType::Material || takesValue(node, port, reroute.values.at("value"))) {
                node.wires.erase(input);
                node.values[input] = reroute.values.at("value");
            } else {
                needed = true;
            }
        }
    }
    if (!needed)
        graph.nodes.erase(id);
}

int instancesOf(const Graph& graph, const std::string& group) {
    const auto countIn = [&](const Nodes& nodes) {
        return std::ranges::count_if(
            nodes, [&](const auto& entry) { return isInstance(entry.second) && groupOf(entry.second) == group; });
    };
    auto count = countIn(graph.scope ? graph.scope->top : graph.nodes);
    for (const auto& [name, other] : graph.groups)
        count += countIn(other.nodes);
    return static_cast<int>(count);
}

} // namespace

NodeSet ungroup(Graph& graph, const Registry& registry, const NodeId& instance) {
    const Node outer = graph.nodes.at(instance);
    const NodeType& type = *registry.find(graph, outer);
    const std::string name = groupOf(outer);
    const bool last = instancesOf(graph, name) == 1;
    const Graph inside{.nodes = graph.groups.at(name).nodes, .groups = graph.groups, .folder = graph.folder};
    const std::map<NodeId, NodeId> copies = copyNodes(inside, everyNode(inside), graph, registry);

    std::map<std::string, NodeId> outlets;
    NodeSet ids;
    NodeSet ports;
    for (const auto& [original, id] : copies) {
        Node& node = graph.nodes.at(id);
        (isGroupPort(node) ? ports : ids).insert(id);
        const std::string port = declaredPort(node).name;
        if (node.type == groupOutputNodeType)
            outlets[port] = id;
        if (node.type != groupInputNodeType)
            continue;
        node.values["default"] = valueOf(outer, *type.input(port));
        if (outer.wires.contains(port))
            node.wires["default"] = outer.wires.at(port);
    }

    const std::map<NodeId, PortType> anyTypes = resolveAnyPorts(graph, registry);
    Nodes standIns;
    for (const NodeId& id : ports) {
        const Node& node = graph.nodes.at(id);
        const InputPort& socket =
            *registry.find(graph, node)->input(node.type == groupInputNodeType ? "default" : "value");
        const auto wire = node.wires.empty() ? std::nullopt : std::optional(node.wires.begin()->second);
        standIns[id] = standIn(socket.type, wire, wire ? carriedType(graph, registry, anyTypes, *wire) : socket.type,
                               valueOf(node, socket));
        standIns[id].position = node.position;
    }
    for (auto& [id, node] : standIns)
        graph.nodes[id] = std::move(node);
    for (auto& [id, node] : graph.nodes) {
        for (auto& [input, wire] : node.wires) {
            if (wire.from == instance)
                wire = {outlets.at(type.output(wire.output)->name)};
        }
    }
    graph.nodes.erase(instance);
    for (const NodeId& id : topologicalOrder(graph, registry)) {
        if (ports.contains(id) && graph.nodes.at(id).type == rerouteNodeType)
            dissolve(graph, registry, id);
        if (ports.contains(id) && graph.nodes.contains(id))
            ids.insert(id);
    }

    if (!ids.empty() && outer.position) {
        const Area area = areaOf(graph, registry, ids);
        moveNodes(
            graph, ids,
            {outer.position->x - std::round((area.left + area.right - nodeWidth) / 2), outer.position->y - area.top});
    }
    if (last)
        graph.groups.erase(name);
    return ids;
}

} // namespace loom
