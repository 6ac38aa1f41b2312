#include "core/graph/format/misspellings.h"

#include "core/base/wording.h"
#include "core/graph/placeholder.h"

#include <nlohmann/json.hpp>

namespace loom {
namespace {

using Json = nlohmann::json;
using Keys = std::vector<std::string>;

constexpr std::size_t mostWarnings = 10;

/// Whether an unknown field could stand for `field`. The kinds must agree, or "title" would be taken for "tile".
bool mayStandFor(const Json& value, const FieldSpec& field, const Json& object) {
    return (field.kind.empty() || field.kind == value.type_name()) && !object.contains(field.name);
}

std::string noSuchField(Part part, const std::string& key) {
    return std::string(nounOf(part)) + " has no field " + inQuotes(key);
}

Keys operator+(Keys keys, const std::string& key) {
    keys.push_back(key);
    return keys;
}

class IgnoredFieldFinder {
public:
    IgnoredFieldFinder(const Graph& graph, const Registry& registry) : graph_(graph), registry_(registry) {}

    std::vector<FieldDiagnostic> about(const Json& root) {
        inFields(root, Part::Graph, {}, {});
        for (const auto& [name, group] : graph_.groups) {
            const Json& json = root["groups"][name];
            inFields(json, Part::Group, {"groups", name}, {.group = name});
            inNodes(json["nodes"], group.nodes, {"groups", name, "nodes"}, name);
        }
        inNodes(root["nodes"], graph_.nodes, {"nodes"}, {});
        return std::move(found_);
    }

private:
    void add(const std::string& cause, const Keys& keys, const SourceLocation& place) {
        if (found_.size() < mostWarnings)
            found_.push_back({{DiagnosticCode::IgnoredField, cause, place}, keys});
    }

    /// Any unknown field of a wire or a stop gets a warning: people do not put notes there, but do write "port" or
    /// "alpha".
    void inFields(const Json& object, Part part, const Keys& keys, const SourceLocation& place) {
        for (const auto& [key, value] : object.items()) {
            if (hasField(part, key) || found_.size() == mostWarnings)
                continue;
            std::string ending = part == Part::Wire || part == Part::Stop ? ", so it has no effect" : "";
            for (const FieldSpec& field : fieldsOf(part)) {
                const std::string name(field.name);
                if (mayStandFor(value, field, object) &&
                    (key.starts_with(name.substr(0, 3)) || closestName(key, {name})))
                    ending = suggestion(name, {name});
            }
            if (!ending.empty())
                add(noSuchField(part, key) + ending, keys + key, place);
        }
    }

    void inNodes(const Json& json, const Nodes& nodes, const Keys& keys, const std::string& group) {
        for (const auto& [id, node] : nodes) {
            if (node.unknownFields.empty() || isPlaceholder(node))
                continue;
            const SourceLocation place{.node = id, .group = group};
            inFields(json[id], Part::Node, keys + id, place);
            const NodeType& type = *registry_.find(graph_, node);
            strayInputs(json[id], type, keys + id, place);
            if (const auto inputs = json[id].find("inputs"); inputs != json[id].end())
                inInputs(*inputs, type, keys + id + "inputs", place);
        }
    }

    void strayInputs(const Json& node, const NodeType& type, const Keys& keys, const SourceLocation& place) {
        for (const auto& member : node.items()) {
            const auto isThere = [&](const InputPort& port) {
                return port.name == member.key() || member.value().contains(port.name);
            };
            const auto port = std::ranges::find_if(type.inputs, isThere);
            if (port != type.inputs.end() && !hasField(Part::Node, member.key()))
                add(inQuotes(port->name) + R"( has no effect here; it belongs inside "inputs")", keys + member.key(),
                    place);
        }
    }

    void inInputs(const Json& inputs, const NodeType& type, const Keys& keys, SourceLocation place) {
        for (const auto& [name, input] : inputs.items()) {
            place.input = name;
            if (type.input(name) == nullptr) {
                add(type.name + " has no input " + inQuotes(name) + " in this version, so it is kept but has no effect",
                    keys + name, place);
                continue;
            }
            if (input.is_object())
                inFields(input, Part::Wire, keys + name, place);
            for (std::size_t i = 0; input.is_array() && i < input.size() && input[i].is_object(); ++i)
                inFields(input[i], Part::Stop, keys + name, place);
        }
    }

    const Graph& graph_;
    const Registry& registry_;
    std::vector<FieldDiagnostic> found_;
};

} // namespace

std::optional<FieldDiagnostic> findMisspeltField(const Json& object, Part part) {
    if (!object.is_object())
        return std::nullopt;
    for (const auto& [key, value] : object.items()) {
        if (hasField(part, key))
            continue;
        for (const FieldSpec& field : fieldsOf(part)) {
            if (field.critical && mayStandFor(value, field, object) && closestName(key, {std::string(field.name)}))
                return FieldDiagnostic{{.message = noSuchField(part, key) + suggestion(key, {std::string(field.name)})},
                                       {key}};
        }
    }
    return std::nullopt;
}

void refuseMisspeltFields(const Json& object, Part part, const SourceLocation& location) {
    if (const std::optional<FieldDiagnostic> found = findMisspeltField(object, part))
        throw Error(found->diagnostic.message, location);
}

bool mayBeNewerInput(const std::string& name, const Json& inputs, const NodeType& type) {
    if (type.specialise || type.input(name) != nullptr || inputs[name].contains("from"))
        return false;
    Keys missing;
    for (const InputPort& port : type.inputs) {
        if (!inputs.contains(port.name) && port.type != PortType::Material)
            missing.push_back(port.name);
    }
    return !closestName(name, missing);
}

std::vector<FieldDiagnostic> findIgnoredFields(const Json& root, const Graph& graph, const Registry& registry) {
    return IgnoredFieldFinder(graph, registry).about(root);
}

} // namespace loom
