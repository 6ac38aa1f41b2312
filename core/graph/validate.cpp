#include "core/graph/validate.h"

#include "core/base/wording.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/checks.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"
#include "core/graph/parameters.h"
#include "core/graph/placeholder.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

using AnyTypes = std::map<NodeId, PortType>;
using InputId = std::pair<NodeId, std::string>;

PortType typeOf(const Literal& value) {
    if (std::holds_alternative<Color>(value))
        return PortType::Color;
    return std::holds_alternative<Vector>(value) ? PortType::Vector : PortType::Scalar;
}

std::string nounOf(PortType type) {
    return type == PortType::Color ? "a colour" : "a " + std::string(nameOf(type));
}

std::string whyMisfit(PortType carried, PortType port) {
    if (carried == PortType::Material)
        return "a material can only feed a material input; take it apart with material.split";
    if (port == PortType::Material)
        return nounOf(carried) + " cannot feed a material input; make a material of it with material.surface";
    return "a vector cannot feed a scalar input";
}

/// There is no telling what a placeholder takes or gives.
bool hasUnknownEnd(const Graph& graph, const Node& target, const Wire& wire) {
    const Node* upstream = &graph.nodes.at(wire.from);
    while (upstream->type == rerouteNodeType && !upstream->wires.empty())
        upstream = &graph.nodes.at(upstream->wires.begin()->second.from);
    return isPlaceholder(target) || isPlaceholder(*upstream);
}

void checkEnds(const Graph& graph, const Registry& registry, const Wire& wire, const InputPort& port,
               const SourceLocation& place) {
    if (!takesWire(port.type))
        throw Error("this input is a setting and takes no wire", place);
    const Node& upstream = requireNode(graph, wire.from, place);
    requireOutput(requireType(registry, graph, upstream, {.node = wire.from}), wire.output, place);
}

void checkNode(const Graph& graph, const Registry& registry, const NodeId& id, const Node& node) {
    if (id.empty())
        throw Error("a node's id cannot be empty");
    const NodeType& type = requireType(registry, graph, node, {.node = id});
    for (const auto& [input, value] : node.values) {
        const SourceLocation place{.node = id, .input = input};
        checkLiteral(value, requireInput(type, input, place), place);
    }
    for (const auto& [input, wire] : node.wires) {
        const SourceLocation place{.node = id, .input = input};
        checkEnds(graph, registry, wire, requireInput(type, input, place), place);
    }
    const Point position = node.position.value_or(Point{});
    if (const bool near = std::abs(position.x) <= limits::magnitude && std::abs(position.y) <= limits::magnitude; !near)
        throw Error("the position is beyond the limit of " + numberText(limits::magnitude), {.node = id});
}

void checkNodes(const Graph& graph, const Registry& registry) {
    for (const auto& [id, node] : graph.nodes)
        checkNode(graph, registry, id, node);
    if (const auto misfits = misfitWires(graph, registry); !misfits.empty()) {
        const auto& [input, reason] = *misfits.begin();
        throw Error(reason, {.node = input.first, .input = input.second});
    }
}

} // namespace

void validate(const Graph& graph, const Registry& registry) {
    checkNodeCount(graph.nodes.size());
    checkGroups(graph);
    std::size_t stored = graph.scope ? 0 : graph.nodes.size();
    forEachGroup(graph, [&](const std::string&, const Graph& inside) {
        checkStoredCount(stored += inside.nodes.size() + 1);
        checkNodes(inside, registry);
    });
    checkNodes(graph, registry);
    parametersOf(graph);
}

bool fits(PortType carried, PortType port) {
    if (carried == PortType::Material || port == PortType::Material)
        return carried == port;
    return carried != PortType::Vector || port != PortType::Scalar;
}

PortType carriedType(const Graph& graph, const Registry& registry, const AnyTypes& anyTypes, const Wire& wire) {
    const NodeType& upstream = requireType(registry, graph, requireNode(graph, wire.from, {}), {});
    const PortType type = requireOutput(upstream, wire.output, {}).type;
    return type == PortType::Any ? anyTypes.at(wire.from) : type;
}

std::map<InputId, std::string> misfitWires(const Graph& graph, const Registry& registry) {
    const AnyTypes anyTypes = resolveAnyPorts(graph, registry);
    std::map<InputId, std::string> found;
    for (const auto& [id, node] : graph.nodes) {
        const NodeType& type = requireType(registry, graph, node, {});
        for (const auto& [input, wire] : node.wires) {
            const PortType port = requireInput(type, input, {}).type;
            const PortType carried = carriedType(graph, registry, anyTypes, wire);
            if (!fits(carried, port) && node.type != rerouteNodeType && !hasUnknownEnd(graph, node, wire))
                found.emplace(InputId{id, input}, whyMisfit(carried, port));
        }
    }
    return found;
}

std::optional<std::string> refuseWire(const Graph& graph, const Registry& registry, const Wire& wire,
                                      const NodeId& node, const std::string& input) {
    try {
        const NodeType& type = requireType(registry, graph, requireNode(graph, node, {}), {});
        checkEnds(graph, registry, wire, requireInput(type, input, {}), {});
        if (wire.from == node)
            return "a node cannot feed itself: that would make a cycle";
        const std::vector<NodeId> upstream = upstreamOrder(graph, registry, wire.from);
        if (std::find(upstream.begin(), upstream.end(), node) != upstream.end())
            return "this would make a cycle: " + inQuotes(node) + " already feeds " + inQuotes(wire.from);

        Graph wired = graph;
        wired.nodes.at(node).wires[input] = wire;
        const auto after = misfitWires(wired, registry);
        if (after.contains({node, input}))
            return after.at({node, input});
        // A misfit that is there already is no reason to refuse this wire.
        const auto before = after.empty() ? after : misfitWires(graph, registry);
        for (const auto& [problem, reason] : after) {
            if (before.contains(problem))
                continue;
            const Node& target = wired.nodes.at(problem.first);
            const PortType carried =
                carriedType(wired, registry, resolveAnyPorts(wired, registry), target.wires.at(problem.second));
            const PortType port = registry.find(wired, target)->input(problem.second)->type;
            return "this would send " + nounOf(carried) + " on to " + inQuotes(problem.first) + ", whose input " +
                   inQuotes(problem.second) + " takes " + (port == PortType::Any ? "no material" : nounOf(port));
        }
        return std::nullopt;
    } catch (const Error& error) {
        return error.message();
    }
}

std::map<NodeId, PortType> resolveAnyPorts(const Graph& graph, const Registry& registry) {
    AnyTypes anyTypes;
    for (const NodeId& id : topologicalOrder(graph, registry)) {
        const Node& node = graph.nodes.at(id);
        PortType widest = PortType::Scalar;
        for (const InputPort& port : requireType(registry, graph, node, {.node = id}).inputs) {
            if (port.type != PortType::Any)
                continue;
            const auto wire = node.wires.find(port.name);
            const PortType given = wire == node.wires.end() ? typeOf(valueOf(node, port))
                                                            : carriedType(graph, registry, anyTypes, wire->second);
            if (given != PortType::Material || node.type == rerouteNodeType)
                widest = std::max(widest, given);
        }
        anyTypes.emplace(id, widest);
    }
    return anyTypes;
}

} // namespace loom
