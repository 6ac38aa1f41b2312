#include "app/commands/grouping.h"

#include "app/commands/arranging.h"
#include "app/commands/edits.h"
#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/graph/copying.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"
#include "core/graph/validate.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double portGap = 70;
constexpr double portPitch = 130;

/// A group is one node, so a wire cannot leave it and come back.
void refuseDetours(const Graph& graph, const Registry& registry, const NodeSet& ids) {
    NodeSet downstream;
    for (const NodeId& id : topologicalOrder(graph, registry)) {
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
        user.defaultValue = value;
        const auto [port, isNew] = portFor(groupInputNodeType, wire, std::move(user));
        if (isNew)
            instance.wires[declaredPort(inside.at(port)).name] = wire;
        return {port};
    }

    /// The name of the output that gives a wire from inside.
    std::string leave(const Wire& wire, PortType wanted = PortType::Any) {
        const OutputPort& declared = outputOf(wire);
        const NodeId port = portFor(groupOutputNodeType, wire, {.name = declared.name, .type = wanted}).first;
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
        // Only what it feeds can tell that a placeholder gives a material.
        if (port.type != PortType::Material)
            port.type = carriedType(graph_, registry_, anyTypes_, wire);
        port.defaultValue = declaredPort(declaring(groupInputNodeType, port, 0)).defaultValue;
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
    for (const NodeId& id : topologicalOrder(before, registry)) {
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
                graph.nodes.at(id).wires[port.name] = {instance, grouper.leave(wire, port.type)};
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
