#include "app/canvas/wiring.h"

#include "app/commands/edits.h"
#include "app/commands/fit_range.h"
#include "core/graph/validate.h"

#include <cmath>

namespace loom {
namespace {

const NodeType& typeOf(const Graph& graph, const Registry& registry, const NodeId& id) {
    return *registry.find(graph, graph.nodes.at(id));
}

PortType declaredType(const Graph& graph, const Registry& registry, const Socket& socket) {
    const NodeType& type = typeOf(graph, registry, socket.node);
    return socket.isOutput ? type.output(socket.port)->type : type.input(socket.port)->type;
}

/// The sockets of `node` that face `loose` and are free.
std::vector<Socket> facing(const Graph& graph, const Registry& registry, const Socket& loose, const NodeId& node) {
    const NodeType& type = typeOf(graph, registry, node);
    std::vector<Socket> sockets;
    if (loose.isOutput) {
        for (const InputPort& port : type.inputs)
            if (takesWire(port.type) && !graph.nodes.at(node).wires.contains(port.name))
                sockets.push_back({node, port.name, false});
    } else {
        for (const OutputPort& port : type.outputs)
            sockets.push_back({node, port.name, true});
    }
    return sockets;
}

/// The wires that enter `ids` from outside and lead to `last`, by the order of the inputs.
std::vector<Wire> wiresInto(const Graph& graph, const Registry& registry, const NodeSet& ids, const Wire& last) {
    std::vector<Wire> entering;
    NodeSet seen;
    for (std::vector<Wire> stack{last}; !stack.empty();) {
        const Wire wire = std::move(stack.back());
        stack.pop_back();
        if (!ids.contains(wire.from)) {
            entering.push_back(wire);
        } else if (seen.insert(wire.from).second) {
            const Node& node = graph.nodes.at(wire.from);
            const std::vector<InputPort>& inputs = typeOf(graph, registry, wire.from).inputs;
            for (auto port = inputs.rbegin(); port != inputs.rend(); ++port)
                if (node.wires.contains(port->name))
                    stack.push_back(node.wires.at(port->name));
        }
    }
    return entering;
}

} // namespace

Wire wireFrom(const Graph& graph, const Registry& registry, const Socket& output) {
    const bool isFirst = typeOf(graph, registry, output.node).outputs.front().name == output.port;
    return {output.node, isFirst ? "" : output.port};
}

Socket outputOf(const Graph& graph, const Registry& registry, const Wire& wire) {
    return {wire.from, typeOf(graph, registry, wire.from).output(wire.output)->name, true};
}

Socket outputFeeding(const Graph& graph, const Registry& registry, const Socket& input) {
    return outputOf(graph, registry, graph.nodes.at(input.node).wires.at(input.port));
}

std::optional<std::string> refuseJoin(const Graph& graph, const Registry& registry, const Socket& a, const Socket& b) {
    if (a.isOutput == b.isOutput)
        return std::string("a wire runs from an output to an input, and these are both ") +
               (a.isOutput ? "outputs" : "inputs");
    const Socket& input = a.isOutput ? b : a;
    return refuseWire(graph, registry, wireFrom(graph, registry, a.isOutput ? a : b), input.node, input.port);
}

void join(Graph& graph, const Registry& registry, const Socket& a, const Socket& b) {
    const Socket& input = a.isOutput ? b : a;
    const Wire wire = wireFrom(graph, registry, a.isOutput ? a : b);
    if (graph.nodes.at(input.node).wires.insert_or_assign(input.port, wire).second)
        fitIfUntouched(graph, registry, input.node, input.port);
}

std::optional<Socket> partnerFor(const Graph& graph, const Registry& registry, const Socket& loose,
                                 const NodeId& node) {
    PortType carried = declaredType(graph, registry, loose);
    if (carried == PortType::Any && loose.isOutput)
        carried = resolveAnyPorts(graph, registry).at(loose.node);
    std::vector<Socket> candidates = facing(graph, registry, loose, node);
    std::ranges::stable_partition(candidates, [&](const Socket& candidate) {
        const PortType type = declaredType(graph, registry, candidate);
        if (carried == PortType::Color && loose.isOutput)
            return type == PortType::Color || type == PortType::Any;
        // A number that is led to a blend of colours is its mask.
        if (carried == PortType::Scalar && loose.isOutput)
            return candidate.port == "factor" && typeOf(graph, registry, node).category() == "color";
        return type == carried && (carried == PortType::Vector || carried == PortType::Material);
    });
    for (const Socket& candidate : candidates)
        if (!refuseJoin(graph, registry, loose, candidate))
            return candidate;
    return std::nullopt;
}

NodeSet nodesThatFit(const Graph& graph, const Registry& registry, const Socket& loose, const NodeSet& nodes) {
    // A trial costs a pass over the graph, and on a node with no wires its verdict depends only on these.
    using Kind = std::tuple<PortType, PortType, bool>;
    const std::map<NodeId, PortType> anyTypes = resolveAnyPorts(graph, registry);
    std::map<Kind, bool> verdicts;
    NodeSet fitting;
    for (const NodeId& node : nodes) {
        for (const Socket& socket : facing(graph, registry, loose, node)) {
            const auto [verdict, isNew] =
                verdicts.try_emplace({declaredType(graph, registry, socket), anyTypes.at(node),
                                      graph.nodes.at(node).type == rerouteNodeType});
            if (isNew)
                verdict->second = !refuseJoin(graph, registry, loose, socket);
            if (verdict->second)
                fitting.insert(node);
        }
    }
    return fitting;
}

bool insertNode(Graph& graph, const Registry& registry, const NodeId& node, const Socket& input) {
    const Socket upstream = outputFeeding(graph, registry, input);
    const std::optional<Socket> entry = partnerFor(graph, registry, upstream, node);
    if (!entry)
        return false;
    join(graph, registry, upstream, *entry);
    const std::optional<Socket> exit = partnerFor(graph, registry, input, node);
    if (exit)
        join(graph, registry, *exit, input);
    else
        graph.nodes.at(node).wires.erase(entry->port);
    return exit.has_value();
}

NodeSet addReroutes(Graph& graph, const Registry& registry, const std::map<Socket, QPointF>& bends) {
    std::map<Socket, std::vector<Socket>> inputsByOutput;
    for (const auto& [input, point] : bends)
        inputsByOutput[outputFeeding(graph, registry, input)].push_back(input);

    const NodeType& type = *registry.find(rerouteNodeType);
    const Point size = shapeOf({.type = type.name}, type).size;
    NodeSet reroutes;
    for (const auto& [upstream, inputs] : inputsByOutput) {
        QPointF middle;
        for (const Socket& input : inputs)
            middle += bends.at(input) / static_cast<double>(inputs.size());
        const NodeId id =
            addNode(graph, type, {std::round(middle.x() - size.x / 2), std::round(middle.y() - size.y / 2)});
        join(graph, registry, upstream, {id, type.inputs.front().name, false});
        for (const Socket& input : inputs)
            graph.nodes.at(input.node).wires[input.port] = {id, {}};
        reroutes.insert(id);
    }
    return reroutes;
}

void dissolveNodes(Graph& graph, const Registry& registry, const NodeSet& ids) {
    std::map<Socket, std::vector<Wire>> heirs;
    for (const auto& [id, node] : graph.nodes)
        for (const auto& [input, wire] : node.wires)
            if (!ids.contains(id) && ids.contains(wire.from))
                heirs[{id, input, false}] = wiresInto(graph, registry, ids, wire);
    for (const auto& [input, wires] : heirs) {
        const auto fits = [&, &input = input](const Wire& wire) {
            return !refuseWire(graph, registry, wire, input.node, input.port);
        };
        if (const auto heir = std::ranges::find_if(wires, fits); heir != wires.end())
            graph.nodes.at(input.node).wires[input.port] = *heir;
    }
    removeNodes(graph, ids);
}

} // namespace loom
