#include "app/commands/grouping.h"

#include "app/commands/arranging.h"
#include "core/graph/checks.h"
#include "core/graph/color.h"
#include "core/graph/copying.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"
#include "core/graph/validate.h"
#include "core/graph/wording.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double portGap = 70;
constexpr double portPitch = 130;

/// A group is one node, so a wire cannot leave it and come back.
void refuseDetours(const Graph& graph, const Registry& registry, const NodeSet& ids) {
    NodeSet downstream;
    for (const NodeId& id : sourcesFirst(graph, registry)) {
        for (const auto& [input, wire] : graph.nodes.at(id).wires) {
            if (ids.contains(id) && downstream.contains(wire.from))
                throw Error(inQuotes(wire.from) + " lies between the selected nodes, so select it too");
            if (!ids.contains(id) && (ids.contains(wire.from) || downstream.contains(wire.from)))
                downstream.insert(id);
        }
    }
}

class Grouper {
public:
    Grouper(const Graph& graph, const Registry& registry, const NodeSet& ids)
        : graph_(graph), registry_(registry), anyTypes_(resolveAnyPorts(graph, registry)),
          area_(areaOf(graph, registry, ids)) {
        for (const NodeId& id : ids)
            inside[id] = graph.nodes.at(id);
        instance.position = Point{std::round((area_.left + area_.right - nodeWidth) / 2), area_.top};
    }

    /// The wire inside that takes the place of one from outside, which feeds `user` there.
    Wire enter(const Wire& wire, InputPort user, const Literal& value) {
        user.fallback = value;
        const auto [port, isNew] = portFor(groupInputNodeType, wire, std::move(user));
        if (isNew)
            instance.wires[declaredPort(inside.at(port)).name] = wire;
        return {port};
    }

    /// The name of the output that gives a wire from inside.
    std::string leave(const Wire& wire) {
        const OutputPort& source = outputOf(wire);
        const NodeId port = portFor(groupOutputNodeType, wire, {.name = source.name}).first;
        inside.at(port).wires["value"] = wire;
        return declaredPort(inside.at(port)).name;
    }

    Nodes inside;
    Node instance;

private:
    const OutputPort& outputOf(const Wire& wire) const {
        return *registry_.find(graph_, graph_.nodes.at(wire.from))->output(wire.output);
    }

    /// The node of the port for what `wire` carries, and whether it is new.
    std::pair<NodeId, bool> portFor(std::string_view type, const Wire& wire, InputPort port) {
        const auto [entry, isNew] = ports_.try_emplace({wire.from, outputOf(wire).name});
        if (!isNew)
            return {entry->second, false};
        std::set<std::string>& names = names_[type];
        const bool isInput = type == groupInputNodeType;
        const Point position{isInput ? area_.left - nodeWidth - portGap : area_.right + portGap,
                             area_.top + portPitch * static_cast<double>(names.size())};
        port.name = freeName(port.name, [&](const std::string& name) { return names.contains(name); });
        port.type = carriedType(graph_, registry_, anyTypes_, wire);
        port.fallback = declaredPort(declaring(groupInputNodeType, port, 0)).fallback;
        Node node = declaring(type, port, names.size());
        node.position = position;
        names.insert(port.name);
        entry->second = freeId(inside, (isInput ? "in_" : "out_") + port.name);
        inside[entry->second] = std::move(node);
        return {entry->second, true};
    }

    const Graph& graph_;
    const Registry& registry_;
    std::map<NodeId, PortType> anyTypes_;
    Area area_;
    std::map<std::pair<NodeId, std::string>, NodeId> ports_;
    std::map<std::string_view, std::set<std::string>> names_;
};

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
    const bool sameKind = port.type == PortType::Any || value.index() == port.fallback.index();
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

NodeId groupNodes(Graph& graph, const Registry& registry, NodeSet ids) {
    std::erase_if(ids, [&](const NodeId& id) {
        return isGroupPort(graph.nodes.at(id)) || graph.nodes.at(id).type == materialNodeType;
    });
    if (ids.empty())
        throw Error("select some nodes to group; the material's output and a group's ports stay where they are");
    refuseDetours(graph, registry, ids);

    const Graph before = graph;
    Grouper grouper(before, registry, ids);
    NodeId instance = freeId(graph.nodes, "group");
    NodeSet ends = ids;
    bool gives = false;
    for (const NodeId& id : sourcesFirst(before, registry)) {
        const Node& node = before.nodes.at(id);
        for (const InputPort& port : registry.find(before, node)->inputs) {
            const auto entry = node.wires.find(port.name);
            if (entry == node.wires.end())
                continue;
            const Wire& wire = entry->second;
            ends.erase(wire.from);
            if (ids.contains(id) && !ids.contains(wire.from)) {
                const Wire inner = grouper.enter(wire, port, valueOf(node, port));
                grouper.inside.at(id).wires[port.name] = inner;
            } else if (!ids.contains(id) && ids.contains(wire.from)) {
                graph.nodes.at(id).wires[port.name] = {instance, grouper.leave(wire)};
                gives = true;
            }
        }
    }
    for (const NodeId& id : ends) {
        if (!gives && !registry.find(before, before.nodes.at(id))->outputs.empty())
            grouper.leave({id});
    }

    const std::string name = freeName("Group", [&](const std::string& each) { return graph.groups.contains(each); });
    graph.groups[name].nodes = std::move(grouper.inside);
    graph.nodes[instance] = instanceOf(name);
    graph.nodes[instance].wires = grouper.instance.wires;
    graph.nodes[instance].position = grouper.instance.position;
    removeNodes(graph, ids);
    return instance;
}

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
    for (const NodeId& id : sourcesFirst(graph, registry)) {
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

void renameGroup(Graph& whole, const std::string& from, const std::string& to) {
    if (from == to)
        return;
    if (to.empty())
        throw Error("a group needs a name");
    if (whole.groups.contains(to))
        throw Error("another group is already called " + inQuotes(to));
    whole.groups[to] = std::move(whole.groups.at(from));
    whole.groups.erase(from);
    forEachLevel(whole, [&](const std::string&, Nodes& nodes) {
        for (auto& [id, node] : nodes) {
            if (isInstance(node) && groupOf(node) == from)
                node.values["group"] = to;
        }
    });
}

void removeUnusedGroups(Graph& whole) {
    const std::vector<std::string> used = groupsUsedBy(whole.nodes, whole);
    std::erase_if(whole.groups, [&](const auto& entry) { return std::ranges::count(used, entry.first) == 0; });
}

} // namespace loom
