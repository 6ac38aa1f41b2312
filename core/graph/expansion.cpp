#include "core/graph/expansion.h"

#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"

#include <algorithm>
#include <span>

namespace loom {
namespace {

/// An id as a step of a path. A long one is cut short, or paths could outgrow the memory.
std::string stepOf(const NodeId& id) {
    constexpr std::size_t longest = 60;
    return std::string(leading(id, longest));
}

/// Gives a group's input what its instance has there. If that is no wire, a wire to the default holds.
void feed(Node& input, const Node& instance) {
    const std::string name = declaredPort(input).name;
    if (const auto wire = instance.wires.find(name); wire != instance.wires.end())
        input.wires["default"] = wire->second;
    if (const auto value = instance.values.find(name); value != instance.values.end())
        input.values["default"] = value->second;
}

Node passing(const Node& output) {
    Node node = declaring(groupInputNodeType, declaredPort(output), 0);
    if (const auto wire = output.wires.find("value"); wire != output.wires.end())
        node.wires["default"] = wire->second;
    if (const auto value = output.values.find("value"); value != output.values.end())
        node.values["default"] = value->second;
    return node;
}

} // namespace

class Expansion::Builder {
public:
    Builder(const Graph& graph, std::map<NodeId, Outlets>& outlets) : graph_(graph), outlets_(outlets) {
        for (const auto& [id, node] : graph.nodes)
            taken_.insert(id);
        if (graph.scope)
            place(graph.scope->top, "/", nullptr, graph.scope->path);
        else
            place(graph.nodes, "", nullptr, {});
    }

    Nodes take() { return std::move(nodes_); }

private:
    /// `path` leads from these nodes to the open group, if that lies within.
    Outlets place(const Nodes& nodes, const std::string& prefix, const Node* instance, std::span<const NodeId> path) {
        std::map<NodeId, NodeId> ids;
        for (const auto& [id, node] : nodes)
            ids[id] = &nodes == &graph_.nodes ? id : claim(prefix + stepOf(id));
        for (const auto& [id, original] : nodes) {
            Node node = copyOf(original, ids);
            const NodeId& placed = ids.at(id);
            const bool leadsIn = !path.empty() && id == path.front();
            if (leadsIn && path.size() == 1)
                outlets_[placed] = place(graph_.nodes, "", &node, {});
            else if (isInstance(node) && (leadsIn || !node.muted))
                outlets_[placed] = place(graph_.groups.at(groupOf(node)).nodes, prefix + stepOf(id) + '/', &node,
                                         leadsIn ? path.subspan(1) : std::span<const NodeId>());
            else if (node.type == groupOutputNodeType)
                nodes_[placed] = passing(node);
            else if (node.type == groupInputNodeType && instance != nullptr)
                feed(nodes_[placed] = std::move(node), *instance);
            else
                nodes_[placed] = std::move(node);
        }
        Outlets outlets;
        for (const auto* output : portNodes(nodes, groupOutputNodeType))
            outlets.emplace_back(declaredPort(output->second).name, ids.at(output->first));
        return outlets;
    }

    static Node copyOf(const Node& original, const std::map<NodeId, NodeId>& ids) {
        Node node{.type = original.type,
                  .values = original.values,
                  .muted = original.muted && !isGroupPort(original),
                  .unknownFields = original.unknownFields};
        for (const auto& [input, wire] : original.wires)
            node.wires[input] = {ids.at(wire.from), wire.output};
        return node;
    }

    NodeId claim(NodeId id) {
        while (!taken_.insert(id).second)
            id += '~' + std::to_string(taken_.size());
        return id;
    }

    const Graph& graph_;
    std::map<NodeId, Outlets>& outlets_;
    std::set<NodeId> taken_;
    Nodes nodes_;
};

Expansion::Expansion(const Graph& graph) : original_(graph) {
    if (graph.groups.empty())
        return;
    Nodes nodes = Builder(graph, outlets_).take();
    for (auto& [id, node] : nodes) {
        // A view may have cut the open group down to the part that it shows.
        if (graph.scope)
            std::erase_if(node.wires, [&](const auto& entry) { return !find(entry.second); });
        for (auto& [input, wire] : node.wires)
            wire = (*this)(wire);
    }
    expanded_ = Graph{.tile = graph.tile, .quality = graph.quality, .folder = graph.folder};
    for (const std::string& name : groupsUsedBy(nodes, graph))
        expanded_->groups[name] = graph.groups.at(name);
    expanded_->nodes = std::move(nodes);
}

std::optional<Wire> Expansion::find(const Wire& output) const {
    const auto instance = outlets_.find(output.from);
    if (instance == outlets_.end())
        return output;
    for (const auto& [name, node] : instance->second) {
        if (output.output.empty() || name == output.output)
            return Wire{node};
    }
    return std::nullopt;
}

Wire Expansion::operator()(const Wire& output) const {
    if (const std::optional<Wire> found = find(output))
        return *found;
    throw Error("it has no output" + (output.output.empty() ? "" : ' ' + inQuotes(output.output)),
                {.node = output.from});
}

NodeId holderOf(const Graph& graph, const NodeId& expanded) {
    if (graph.nodes.contains(expanded))
        return expanded;
    for (const auto& [id, node] : graph.nodes) {
        if (isInstance(node) && expanded.starts_with(stepOf(id) + '/'))
            return id;
    }
    return {};
}

Graph upstreamGraphOf(const Graph& graph, const Registry& registry, const NodeId& id) {
    // An instance that is muted stays as it is, so the node is still there to be probed.
    Graph held = graph;
    Node& target = held.nodes.at(id);
    const bool holds = isInstance(target) && !target.muted;
    target.muted = target.muted || holds;
    const Expansion expansion(held);

    Graph upstream{.tile = graph.tile, .folder = graph.folder};
    for (const NodeId& each : upstreamOrder(expansion.graph(), registry, id))
        upstream.nodes[each] = expansion.graph().nodes.at(each);
    if (holds)
        upstream.nodes.at(id).muted = false;
    for (const std::string& name : groupsUsedBy(upstream.nodes, graph))
        upstream.groups[name] = graph.groups.at(name);
    forEachLevel(upstream, [](const std::string&, Nodes& nodes) {
        for (auto& [each, node] : nodes) {
            node.position.reset();
            node.collapsed = false;
        }
    });
    return upstream;
}

} // namespace loom
