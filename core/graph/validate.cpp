#include "core/graph/validate.h"

#include "core/graph/checks.h"
#include "core/graph/order.h"
#include "core/graph/wording.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace loom {
namespace {

using AnyTypes = std::map<NodeId, PortType>;
using InputId = std::pair<NodeId, std::string>;

constexpr const char* vectorIntoScalar = "a vector cannot feed a scalar input";

PortType typeOf(const Literal& value) {
    if (std::holds_alternative<Color>(value))
        return PortType::Color;
    return std::holds_alternative<Vector>(value) ? PortType::Vector : PortType::Scalar;
}

PortType carriedType(const Graph& graph, const Registry& registry, const AnyTypes& anyTypes, const Wire& wire) {
    const NodeType& source = requireType(registry, graph, requireNode(graph, wire.from, {}), {});
    const PortType type = requireOutput(source, wire.output, {}).type;
    return type == PortType::Any ? anyTypes.at(wire.from) : type;
}

/// The inputs whose wires carry a type that they cannot take.
std::set<InputId> misfits(const Graph& graph, const Registry& registry) {
    const AnyTypes anyTypes = resolveAnyPorts(graph, registry);
    std::set<InputId> found;
    for (const auto& [id, node] : graph.nodes)
        for (const auto& [input, wire] : node.wires)
            if (requireInput(requireType(registry, graph, node, {}), input, {}).type == PortType::Scalar &&
                carriedType(graph, registry, anyTypes, wire) == PortType::Vector)
                found.emplace(id, input);
    return found;
}

void checkEnds(const Graph& graph, const Registry& registry, const Wire& wire, const InputPort& port,
               const Place& place) {
    if (!takesWire(port.type))
        throw Error("this input is a setting and takes no wire", place);
    const Node& source = requireNode(graph, wire.from, place);
    requireOutput(requireType(registry, graph, source, {.node = wire.from}), wire.output, place);
}

void checkNode(const Graph& graph, const Registry& registry, const NodeId& id, const Node& node) {
    if (id.empty())
        throw Error("a node's id cannot be empty");
    const NodeType& type = requireType(registry, graph, node, {.node = id});
    for (const auto& [input, value] : node.values) {
        const Place place{.node = id, .input = input};
        checkLiteral(value, requireInput(type, input, place), place);
    }
    for (const auto& [input, wire] : node.wires) {
        const Place place{.node = id, .input = input};
        checkEnds(graph, registry, wire, requireInput(type, input, place), place);
    }
    const Point position = node.position.value_or(Point{});
    if (const bool near = std::abs(position.x) <= limits::magnitude && std::abs(position.y) <= limits::magnitude; !near)
        throw Error("the position is beyond the limit of " + numberText(limits::magnitude), {.node = id});
}

} // namespace

void validate(const Graph& graph, const Registry& registry) {
    checkNodeCount(graph.nodes.size());
    for (const auto& [id, node] : graph.nodes)
        checkNode(graph, registry, id, node);
    const std::set<InputId> faults = misfits(graph, registry);
    if (!faults.empty())
        throw Error(vectorIntoScalar, {.node = faults.begin()->first, .input = faults.begin()->second});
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
        const std::set<InputId> after = misfits(wired, registry);
        if (after.contains({node, input}))
            return vectorIntoScalar;
        // A misfit that is there already is no reason to refuse this wire.
        const std::set<InputId> before = misfits(graph, registry);
        for (const InputId& fault : after)
            if (!before.contains(fault))
                return "this would send a vector on to " + inQuotes(fault.first) + ", whose input " +
                       inQuotes(fault.second) + " takes a scalar";
        return std::nullopt;
    } catch (const Error& error) {
        return error.cause();
    }
}

std::map<NodeId, PortType> resolveAnyPorts(const Graph& graph, const Registry& registry) {
    AnyTypes anyTypes;
    for (const NodeId& id : sourcesFirst(graph, registry)) {
        const Node& node = graph.nodes.at(id);
        PortType widest = PortType::Scalar;
        for (const InputPort& port : requireType(registry, graph, node, {.node = id}).inputs) {
            if (port.type != PortType::Any)
                continue;
            const auto wire = node.wires.find(port.name);
            widest = std::max(widest, wire == node.wires.end() ? typeOf(valueOf(node, port))
                                                               : carriedType(graph, registry, anyTypes, wire->second));
        }
        anyTypes.emplace(id, widest);
    }
    return anyTypes;
}

} // namespace loom
