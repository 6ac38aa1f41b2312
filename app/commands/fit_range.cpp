#include "app/commands/fit_range.h"

#include "core/compiler/distribution.h"
#include "core/graph/validate.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr std::string_view levelsType = "lut.levels";

/// The inputs that hold places along the value that the node looks up.
std::vector<const InputPort*> placesOf(const NodeType& type) {
    if (type.name == levelsType)
        return {type.input("in_low"), type.input("in_high")};
    for (const InputPort& port : type.inputs)
        if (port.type == PortType::Stops || port.type == PortType::Curve)
            return {&port};
    return {};
}

template <typename List, typename PlaceOf>
void stretch(List& list, PlaceOf placeOf, Bounds range) {
    auto [first, last] = std::ranges::minmax(list, {}, [&](auto entry) { return placeOf(entry); });
    const Bounds old{placeOf(first), placeOf(last)};
    const double perUnit = std::pow(10.0, 4 - std::floor(std::log10(range.high - range.low)));
    for (auto& entry : list) {
        const double fraction = old.high > old.low ? (placeOf(entry) - old.low) / (old.high - old.low) : 0.5;
        placeOf(entry) = std::round(std::lerp(range.low, range.high, fraction) * perUnit) / perUnit + 0;
    }
}

} // namespace

bool canFit(const NodeType& type, std::string_view input) {
    return input == "value" && !placesOf(type).empty();
}

void fitToRange(Node& node, const NodeType& type, Bounds range) {
    const std::vector<const InputPort*> ports = placesOf(type);
    Literal& value = node.values.try_emplace(ports.front()->name, ports.front()->defaultValue).first->second;
    if (auto* stops = std::get_if<Stops>(&value)) {
        stretch(
            *stops, [](Stop& stop) -> double& { return stop.at; }, range);
    } else if (auto* points = std::get_if<PointList>(&value)) {
        stretch(
            *points, [](std::vector<double>& point) -> double& { return point[0]; }, range);
    } else {
        value = range.low;
        node.values[ports.back()->name] = range.high;
    }
}

void fitIfUntouched(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input) {
    constexpr double operations = 2'000'000;
    Node& node = graph.nodes.at(id);
    const NodeType& type = *registry.find(graph, node);
    const auto isTouched = [&](const InputPort* port) {
        return node.wires.contains(port->name) || valueOf(node, *port) != port->defaultValue;
    };
    if (!canFit(type, input) || std::ranges::any_of(placesOf(type), isTouched))
        return;
    // A curve on a colour or a vector is there to adjust it, and should start by changing nothing.
    if (type.input(input)->type == PortType::Any && resolveAnyPorts(graph, registry).at(id) != PortType::Scalar)
        return;
    const Distribution distribution =
        sampleDistribution(graph, registry, node.wires.at(input), PortType::Scalar, operations);
    if (const std::optional<Bounds> range = distribution.range())
        fitToRange(node, type, *range);
}

} // namespace loom
