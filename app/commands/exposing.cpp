#include "app/commands/exposing.h"

#include "app/commands/arranging.h"
#include "core/graph/copying.h"
#include "core/graph/groups.h"
#include "core/graph/parameters.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace loom {
namespace {

/// Adds `upstream` to the left of `target`, or as near there as is free, and wires it to `input`.
NodeId addUpstream(Graph& graph, const Registry& registry, Node upstream, const NodeId& wanted, const NodeId& target,
                   const std::string& input) {
    const Point beside = graph.nodes.at(target).position.value_or(Point{});
    upstream.position = Point{beside.x - nodeWidth - 48, beside.y};
    NodeId id = freeId(graph.nodes, wanted);
    graph.nodes[id] = std::move(upstream);
    moveClear(graph, registry, {id}, {-HUGE_VAL, -HUGE_VAL, beside.x, HUGE_VAL});
    graph.nodes.at(target).wires[input] = {id};
    return id;
}

std::string freeParameterName(Graph& graph, const NodeId& id, const std::string& wanted) {
    std::set<std::string> names;
    forEachLevel(graph, [&](const std::string&, const Nodes& nodes) {
        for (const auto& [other, node] : nodes) {
            if (isParameter(node))
                names.insert(parameterOf(node).name);
        }
    });
    const auto taken = [&](const std::string& name) { return names.contains(name); };
    return taken(wanted) ? freeName(id + '_' + wanted, taken) : wanted;
}

void addParameter(Graph& graph, const Registry& registry, Parameter parameter, const NodeId& id,
                  const std::string& input) {
    parameter.name = freeParameterName(graph, id, parameter.name);
    const Vector parts = parameter.components();
    parameter.range = {std::min(parameter.range.low, std::ranges::min(parts)),
                       std::max(parameter.range.high, std::ranges::max(parts))};
    Node node;
    assign(node, parameter);
    addUpstream(graph, registry, std::move(node), parameter.name, id, input);
}

} // namespace

bool canExpose(const InputPort& port) {
    return takesWire(port.type) && port.type != PortType::Material;
}

void exposeAsParameter(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input) {
    const InputPort& port = *registry.find(graph, graph.nodes.at(id))->input(input);
    const Literal value = valueOf(graph.nodes.at(id), port);
    if (const auto* vector = std::get_if<Vector>(&value)) {
        const NodeId whole = addUpstream(graph, registry, {.type = "vector.combine"}, input, id, input);
        for (std::size_t i = 0; i < vector->size(); ++i) {
            const std::string axis(1, "xyz"[i]);
            const std::string suffix = '_' + axis;
            addParameter(graph, registry, {input + suffix, vector->at(i), port.slider, port.help}, whole, axis);
        }
    } else {
        const Bounds range = std::holds_alternative<Color>(value) ? Parameter().range : port.slider;
        addParameter(graph, registry, {input, value, range, port.help}, id, input);
    }
}

void exposeAsGroupInput(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input) {
    InputPort port = *registry.find(graph, graph.nodes.at(id))->input(input);
    port.defaultValue = valueOf(graph.nodes.at(id), port);
    if (port.type == PortType::Any) {
        const bool isVector = std::holds_alternative<Vector>(port.defaultValue);
        const bool isColor = std::holds_alternative<Color>(port.defaultValue);
        port.type = isColor ? PortType::Color : (isVector ? PortType::Vector : PortType::Scalar);
    }
    addUpstream(graph, registry, declaring(groupInputNodeType, port, 0), "in_" + input, id, input);
}

} // namespace loom
