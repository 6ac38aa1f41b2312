#include "core/graph/format/node_reader.h"

#include "core/base/wording.h"
#include "core/graph/checks.h"
#include "core/graph/format/kept_fields.h"
#include "core/graph/format/literal_reader.h"
#include "core/graph/format/misspellings.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"
#include "core/graph/placeholder.h"

#include <nlohmann/json.hpp>

namespace loom {
namespace {

using Json = nlohmann::json;

std::optional<Wire> wireOf(const Json& json) {
    if (!json.contains("from") || !json["from"].is_string() || (json.contains("output") && !json["output"].is_string()))
        return std::nullopt;
    return Wire{json["from"].get<std::string>(), json.value("output", "")};
}

void readInput(const Json& json, const InputPort& port, Node& node, const SourceLocation& place) {
    if (!json.is_object()) {
        node.values[port.name] = readLiteral(json, port, place);
        return;
    }
    refuseMisspeltFields(json, Part::Wire, place);
    const std::optional<Wire> wire = wireOf(json);
    if (!wire)
        refuseJson(R"(expected a wire, such as {"from": "id"} or {"from": "id", "output": "name"})", json, place);
    node.wires[port.name] = *wire;
    node.values[port.name] = json.contains("value") ? readLiteral(json["value"], port, place) : port.defaultValue;
}

/// A field that is kept but not understood must not be a misspelling that leaves every input at its default.
void refuseStrayInputs(const Node& node, const NodeType& type, const SourceLocation& place) {
    for (const auto& [key, json] : node.unknownFields) {
        if (type.input(key) != nullptr)
            throw Error(inQuotes(key) + R"( belongs inside "inputs")", place);
    }
}

std::optional<Point> readPosition(const Json& node, const SourceLocation& place) {
    const auto position = node.find("position");
    if (position == node.end() || position->is_null())
        return std::nullopt;
    const std::vector<double> parts = numbersOf(*position);
    if (parts.size() != 2)
        refuseJson(R"(expected [x, y] for "position")", *position, place);
    return Point{parts[0], parts[1]};
}

/// `nodes` are one level of `graph`.
bool hasCycle(Nodes& nodes, Graph& graph, const Registry& registry) {
    graph.nodes.swap(nodes);
    bool found = false;
    try {
        topologicalOrder(graph, registry);
    } catch (const Error&) {
        found = true;
    }
    graph.nodes.swap(nodes);
    return found;
}

void listOutputsOfPlaceholders(Nodes& nodes) {
    std::map<NodeId, std::vector<std::string>> outputs;
    for (const auto& [id, node] : nodes) {
        for (const auto& [input, wire] : node.wires)
            outputs[wire.from].push_back(wire.output);
    }
    for (auto& [id, node] : nodes) {
        if (isPlaceholder(node))
            makePlaceholder(node, outputs[id]);
    }
}

} // namespace

Nodes NodeReader::outline(const Json& nodes) const {
    if (!nodes.is_object())
        refuseJson(R"(expected "nodes", an object that holds the nodes by id)", nodes);
    Nodes outlined;
    for (const auto& [id, node] : nodes.items()) {
        if (!node.contains("type") || node["type"] != std::string(instanceNodeType)) {
            outlined.emplace(id, read(id, node, {}));
            continue;
        }
        refuseMisspeltFields(node, Part::Node, {.node = id});
        const Json name =
            node.contains("inputs") && node["inputs"].contains("group") ? node["inputs"]["group"] : Json();
        if (!name.is_string())
            refuseJson(R"(expected the name of a group for "group")", name, {.node = id, .input = "group"});
        outlined.emplace(id, instanceOf(name.get<std::string>()));
    }
    return outlined;
}

void NodeReader::complete(const Json& root, Graph& graph) const {
    checkGroups(graph);
    forEachLevel(graph, [&](const std::string& group, Nodes& nodes) {
        const Json& json = (group.empty() ? root : root["groups"][group])["nodes"];
        try {
            for (auto& [id, node] : nodes) {
                if (isInstance(node))
                    node = read(id, json[id], graph);
            }
        } catch (const Error& error) {
            throw error.inGroup(group);
        }
        if (std::ranges::any_of(nodes, [](const auto& each) { return isPlaceholder(each.second); }))
            wirePlaceholders(json, nodes, graph);
    });
}

Node NodeReader::read(const NodeId& id, const Json& json, const Graph& graph) const {
    const SourceLocation place{.node = id};
    const bool typed = json.contains("type") && json["type"].is_string();
    const bool kept = typed && keepUnknownTypes_ && registry_.find(json["type"].get<std::string>()) == nullptr;
    if (!kept)
        refuseMisspeltFields(json, Part::Node, place);
    if (!typed)
        refuseJson(R"(expected an object with the node's "type")", json, place);
    Node node{.type = json["type"].get<std::string>(),
              .position = readPosition(json, place),
              .muted = readFlag(json, "muted", place),
              .collapsed = readFlag(json, "collapsed", place),
              .unknownFields = unknownFieldsOf(json, Part::Node)};
    const auto inputs = json.find("inputs");
    if (kept) {
        makePlaceholder(node, {});
        if (inputs != json.end())
            node.unknownFields[keptInputsField] = inputs->dump();
        return node;
    }
    const NodeType& type = requireType(registry_, graph, node, place);
    if (inputs != json.end())
        readInputs(id, *inputs, node, graph);
    else
        refuseStrayInputs(node, type, place);
    for (const InputPort& port : registry_.find(graph, node)->inputs)
        node.values.emplace(port.name, port.defaultValue);
    return node;
}

void NodeReader::readInputs(const NodeId& id, const Json& inputs, Node& node, const Graph& graph) const {
    if (!inputs.is_object())
        refuseJson(R"(expected an object for "inputs")", inputs, {.node = id});
    // The inputs that every node of the type has come first, since they may decide which others it has.
    for (const InputPort& port : registry_.find(node.type)->inputs) {
        if (const auto input = inputs.find(port.name); input != inputs.end())
            readInput(*input, port, node, {.node = id, .input = port.name});
    }
    const NodeType& type = *registry_.find(graph, node);
    for (const auto& input : inputs.items()) {
        const SourceLocation place{.node = id, .input = input.key()};
        if (!node.values.contains(input.key()) && !(keepUnknownTypes_ && mayBeNewerInput(input.key(), inputs, type)))
            readInput(input.value(), requireInput(type, input.key(), place), node, place);
    }
    keepInsideInputs(inputs, node);
}

// What looks like a wire but could not be one here stays among the inputs that are only kept.
void NodeReader::wirePlaceholders(const Json& json, Nodes& nodes, Graph& graph) const {
    const auto hasUpstream = [&](const Wire& wire) {
        const auto upstream = nodes.find(wire.from);
        return upstream != nodes.end() && (isPlaceholder(upstream->second) ||
                                           registry_.find(graph, upstream->second)->output(wire.output) != nullptr);
    };
    for (auto& [id, node] : nodes) {
        if (!isPlaceholder(node) || !json[id].contains("inputs") || !json[id]["inputs"].is_object())
            continue;
        for (const auto& [name, input] : json[id]["inputs"].items()) {
            if (const std::optional<Wire> wire = wireOf(input); wire && hasUpstream(*wire)) {
                node.wires[name] = *wire;
                node.values[name] = 0.0;
            }
        }
    }
    if (hasCycle(nodes, graph, registry_)) {
        for (auto& [id, node] : nodes) {
            if (isPlaceholder(node)) {
                node.wires.clear();
                node.values.clear();
            }
        }
    }
    listOutputsOfPlaceholders(nodes);
}

} // namespace loom
