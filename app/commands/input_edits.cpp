#include "app/commands/input_edits.h"

#include "core/spread.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr std::string_view levelsType = "lut.levels";

/// The inputs that hold places along the value that the node looks up, from the lowest.
std::vector<const InputPort*> placesOf(const NodeType& type) {
    if (type.name == levelsType)
        return {type.input("in_low"), type.input("in_high")};
    for (const InputPort& port : type.inputs)
        if (port.type == PortType::Stops || port.type == PortType::Curve)
            return {&port};
    return {};
}

std::vector<double*> placesIn(Literal& value) {
    std::vector<double*> places;
    if (auto* stops = std::get_if<Stops>(&value))
        std::ranges::transform(*stops, std::back_inserter(places), [](Stop& stop) { return &stop.at; });
    else if (auto* points = std::get_if<PointList>(&value))
        std::ranges::transform(*points, std::back_inserter(places), [](auto& point) { return point.data(); });
    else if (auto* number = std::get_if<double>(&value))
        places.push_back(number);
    return places;
}

} // namespace

void setInput(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input, Literal value) {
    Node& node = graph.nodes.at(id);
    node.values[input] = std::move(value);
    const NodeType& type = *registry.find(graph, node);
    const auto isGone = [&](const auto& entry) { return type.input(entry.first) == nullptr; };
    std::erase_if(node.values, isGone);
    std::erase_if(node.wires, isGone);
}

bool canFit(const NodeType& type, std::string_view input) {
    return input == "value" && !placesOf(type).empty();
}

void fitToRange(Node& node, const NodeType& type, Bounds range) {
    std::vector<double*> places;
    for (const InputPort* port : placesOf(type)) {
        Literal& value = node.values.try_emplace(port->name, port->fallback).first->second;
        std::ranges::copy(placesIn(value), std::back_inserter(places));
    }
    const auto [first, last] = std::ranges::minmax(places, {}, [](const double* place) { return *place; });
    const Bounds old{*first, *last};
    const double perUnit = std::pow(10.0, 4 - std::floor(std::log10(range.high - range.low)));
    for (double* place : places) {
        const double share = old.high > old.low ? (*place - old.low) / (old.high - old.low) : 0.5;
        *place = std::round(std::lerp(range.low, range.high, share) * perUnit) / perUnit;
    }
}

void fitIfUntouched(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input) {
    constexpr double operations = 400'000;
    Node& node = graph.nodes.at(id);
    const NodeType& type = *registry.find(graph, node);
    const auto isTouched = [&](const InputPort* port) {
        return node.wires.contains(port->name) || valueOf(node, *port) != port->fallback;
    };
    if (!canFit(type, input) || std::ranges::any_of(placesOf(type), isTouched))
        return;
    if (const std::optional<Bounds> range = sampleSpread(graph, registry, node.wires.at(input), operations).range())
        fitToRange(node, type, *range);
}

} // namespace loom
