#include "core/graph/format/graph_schema.h"

#include "core/graph/format/graph_format.h"
#include "core/graph/groups.h"

#include <nlohmann/json.hpp>

#include <cmath>

namespace loom {
namespace {

using Json = nlohmann::json;

Json number(double value) {
    return value == std::round(value) ? Json(std::llround(value)) : Json(value);
}

Json reference(const std::string& name) {
    return {{"$ref", "#/$defs/" + name}};
}

Json anyOf(const std::vector<Json>& forms) {
    return {{"anyOf", forms}};
}

Json ofType(const char* type) {
    return {{"type", type}};
}

/// Null stands for a field that is left out.
Json optional(const char* type) {
    return {{"type", Json::array({type, "null"})}};
}

Json arrayOf(const Json& item, std::size_t fewest, std::size_t most) {
    return {{"type", "array"}, {"items", item}, {"minItems", fewest}, {"maxItems", most}};
}

Json objectOf(const Json& properties, const std::vector<std::string>& required) {
    return {{"type", "object"}, {"properties", properties}, {"required", required}};
}

Json rangeOf(const Bounds& allowed) {
    return {{"minimum", number(allowed.low)}, {"maximum", number(allowed.high)}};
}

Json merged(Json first, const Json& second) {
    first.update(second);
    return first;
}

/// What readLiteral() and checkLiteral() take for a port of this type, if it has no bounds or choices of its own.
Json literalOf(PortType type) {
    const Json scalar = reference("scalar");
    const auto row = [&](std::size_t fewest, std::size_t most) { return arrayOf(scalar, fewest, most); };
    const auto rows = [](const Json& each) { return arrayOf(each, 1, limits::points); };
    const Json channels{{"prefixItems", {scalar, scalar, scalar, merged(ofType("number"), rangeOf({0, 1}))}}};
    switch (type) {
    case PortType::Scalar:
        return merged(ofType("number"), rangeOf({}));
    case PortType::Vector:
        return anyOf({scalar, row(2, 3)});
    case PortType::Color:
        return anyOf({scalar,
                      merged(row(3, 4), channels),
                      {{"type", "string"}, {"pattern", "^#[0-9a-fA-F]{6}([0-9a-fA-F]{2})?$"}}});
    case PortType::Any:
        return anyOf({reference("vector"), reference("color")});
    case PortType::Material:
        return ofType("null");
    case PortType::Integer:
        return merged(ofType("integer"), rangeOf({}));
    case PortType::Toggle:
        return ofType("boolean");
    case PortType::Stops:
        return arrayOf(objectOf({{"at", scalar}, {"color", reference("color")}}, {"at", "color"}), 1,
                       limits::rampStops);
    case PortType::Weights:
        return row(0, limits::octaves);
    case PortType::Choice:
    case PortType::Text:
    case PortType::Formula:
    case PortType::File:
        return {{"type", "string"}, {"maxLength", limits::textCharacters}};
    case PortType::Curve:
        return rows(row(2, 2));
    case PortType::Path:
        return rows(anyOf({row(2, 2), row(6, 6)}));
    case PortType::Swatches:
        return arrayOf(arrayOf(reference("color"), 1, limits::swatchesPerSide), 1, limits::swatchesPerSide);
    case PortType::Number:
        return reference("scalar");
    case PortType::ConstantColor:
        return reference("color");
    case PortType::Kernels:
        return rows(row(6, 7));
    case PortType::Cosines:
        return rows(row(4, 4));
    }
    return {};
}

std::string formOf(PortType type) {
    return std::string(nameOf(type)) + (takesWire(type) ? "_or_wire" : "");
}

Json portSchema(const InputPort& port) {
    Json schema = merged(reference(formOf(port.type)), {{"description", port.help}});
    if (port.type != PortType::Material)
        schema["default"] = Json::parse(literalText(port.defaultValue, port.type));
    if (port.type == PortType::Choice)
        schema["enum"] = port.choices;
    if (port.allowed != Bounds{})
        schema.update(rangeOf(port.allowed));
    if (port.allowed != Bounds{} && (port.type == PortType::Vector || port.type == PortType::Weights))
        schema["items"] = rangeOf(port.allowed);
    return schema;
}

/// Whether a node's settings give it inputs that its type does not list.
bool hasFurtherInputs(const Registry& registry, const NodeType& type) {
    return type.name == instanceNodeType || registry.find({}, {type.name})->inputs.size() > type.inputs.size();
}

Json typeSchema(const Registry& registry, const NodeType& type) {
    Json inputs{{"properties", Json::object()}, {"additionalProperties", false}};
    for (const InputPort& port : type.inputs)
        inputs["properties"][port.name] = portSchema(port);
    if (hasFurtherInputs(registry, type))
        inputs["additionalProperties"] =
            anyOf({reference(formOf(PortType::Any)), reference(formOf(PortType::Material))});
    return {{"if", objectOf({{"type", {{"const", type.name}}}}, {"type"})},
            {"then", {{"title", type.title}, {"description", type.help}, {"properties", {{"inputs", inputs}}}}}};
}

Json definitionsOf(const Registry& registry) {
    Json all;
    for (int index = 0; index <= static_cast<int>(PortType::Cosines); ++index) {
        const auto type = static_cast<PortType>(index);
        const std::string name(nameOf(type));
        const Json wire{{"from", ofType("string")}, {"output", ofType("string")}, {"value", reference(name)}};
        all[name] = literalOf(type);
        if (takesWire(type))
            all[formOf(type)] = anyOf({reference(name), objectOf(wire, {"from"})});
    }
    Json names;
    Json rules;
    for (const auto& [name, type] : registry.types()) {
        all[name] = typeSchema(registry, type);
        names.push_back(name);
        rules.push_back(reference(name));
    }
    const Json fields{{"type", {{"enum", names}}},
                      {"inputs", ofType("object")},
                      {"position", merged(arrayOf(reference("scalar"), 2, 2), optional("array"))},
                      {"muted", optional("boolean")},
                      {"collapsed", optional("boolean")}};
    all["node"] = merged(objectOf(fields, {"type"}), {{"allOf", rules}});
    all["nodes"] = {{"type", "object"},
                    {"propertyNames", {{"minLength", 1}}},
                    {"maxProperties", limits::nodes},
                    {"additionalProperties", reference("node")}};
    return all;
}

Json graphSchemaFields() {
    Json qualities = qualityNames;
    qualities.push_back(nullptr);
    const Json group = objectOf({{"help", optional("string")}, {"nodes", reference("nodes")}}, {"nodes"});
    return {{"$schema", ofType("string")},
            {"format", {{"const", graphFormat}}},
            {"version", {{"const", graphVersion}}},
            {"tile", optional("boolean")},
            {"quality", {{"enum", qualities}}},
            {exportField, optional("object")},
            {"groups",
             merged(optional("object"), {{"propertyNames", {{"minLength", 1}}}, {"additionalProperties", group}})},
            {"nodes", reference("nodes")}};
}

std::string oneALine(const Json& object) {
    std::string text;
    for (const auto& [key, value] : object.items())
        text += (text.empty() ? "{\n    " : ",\n    ") + Json(key).dump() + ": " + value.dump();
    return text + "\n  }";
}

} // namespace

std::string graphSchema(const Registry& registry) {
    return R"({
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "Noiseloom graph",
  "type": "object",
  "required": ["format", "version", "nodes"],
  "properties": )" +
           oneALine(graphSchemaFields()) + ",\n  \"$defs\": " + oneALine(definitionsOf(registry)) + "\n}\n";
}

} // namespace loom
