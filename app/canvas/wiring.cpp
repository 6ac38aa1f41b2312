#include "app/canvas/wiring.h"

#include "core/graph/validate.h"

namespace loom {
namespace {

Wire wireFrom(const Graph& graph, const Registry& registry, const Socket& output) {
    const bool isFirst = registry.find(graph, graph.nodes.at(output.node))->outputs.front().name == output.port;
    return {output.node, isFirst ? "" : output.port};
}

} // namespace

std::optional<std::string> refuseJoin(const Graph& graph, const Registry& registry, const Socket& a, const Socket& b) {
    if (a.isOutput == b.isOutput)
        return std::string("a wire runs from an output to an input, and these are both ") +
               (a.isOutput ? "outputs" : "inputs");
    const Socket& input = a.isOutput ? b : a;
    return refuseWire(graph, registry, wireFrom(graph, registry, a.isOutput ? a : b), input.node, input.port);
}

void join(Graph& graph, const Registry& registry, const Socket& a, const Socket& b) {
    const Socket& input = a.isOutput ? b : a;
    graph.nodes.at(input.node).wires[input.port] = wireFrom(graph, registry, a.isOutput ? a : b);
}

std::optional<Socket> partnerFor(const Graph& graph, const Registry& registry, const Socket& loose,
                                 const NodeId& node) {
    const Node& target = graph.nodes.at(node);
    const NodeType& type = *registry.find(graph, target);
    std::vector<Socket> candidates;
    if (loose.isOutput) {
        for (const InputPort& port : type.inputs)
            if (takesWire(port.type) && !target.wires.contains(port.name))
                candidates.push_back({node, port.name, false});
    } else {
        for (const OutputPort& port : type.outputs)
            candidates.push_back({node, port.name, true});
    }
    for (const Socket& candidate : candidates)
        if (!refuseJoin(graph, registry, loose, candidate))
            return candidate;
    return std::nullopt;
}

} // namespace loom
