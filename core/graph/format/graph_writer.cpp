#include "core/base/color.h"
#include "core/base/files.h"
#include "core/base/wording.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/format/graph_format.h"
#include "core/graph/format/json_document.h"
#include "core/graph/format/kept_fields.h"
#include "core/graph/linked_files.h"
#include "core/graph/placeholder.h"
#include "core/graph/validate.h"

namespace loom {
namespace {

using Texts = std::vector<std::string>;

std::string joined(const Texts& parts, std::string_view separator = ", ") {
    std::string text;
    for (const std::string& part : parts)
        text.append(text.empty() ? "" : separator).append(part);
    return text;
}

std::string member(const std::string& key, const std::string& value) {
    return jsonString(key) + ": " + value;
}

std::string object(const Texts& members) {
    return '{' + joined(members) + '}';
}

/// An object with one member a line, whose braces stand at `indent`.
std::string block(const Texts& members, const std::string& indent) {
    const std::string line = '\n' + indent + "  ";
    return members.empty() ? "{}" : '{' + line + joined(members, ',' + line) + '\n' + indent + '}';
}

template <typename Item, typename Write>
std::string listOf(const std::vector<Item>& items, Write write) {
    Texts parts;
    for (const Item& item : items)
        parts.push_back(write(item));
    return '[' + joined(parts) + ']';
}

std::string numbers(const std::vector<double>& values) {
    return listOf(values, numberText);
}

std::string colorText(const Color& color, PortType type) {
    if (const std::string hex = hexColor(color); parseHexColor(hex) == color)
        return jsonString(hex);
    // Where a vector may stand too, three numbers would be read as one.
    return color.alpha == 1 && type != PortType::Any ? numbers({color.red, color.green, color.blue})
                                                     : numbers({color.red, color.green, color.blue, color.alpha});
}

void appendUnknown(Texts& members, const UnknownFields& fields) {
    for (const auto& [key, json] : fields)
        members.push_back(member(key, json));
}

/// `unknown` has the further fields of each stop, or is empty.
std::string stopsText(const Stops& stops, const std::vector<UnknownFields>& unknown) {
    std::size_t index = 0;
    return listOf(stops, [&](const Stop& stop) {
        Texts members{member("at", numberText(stop.at)), member("color", colorText(stop.color, PortType::Stops))};
        if (!unknown.empty())
            appendUnknown(members, unknown[index++]);
        return object(members);
    });
}

std::string inputText(const Node& node, const InputPort& port) {
    const Literal& value = valueOf(node, port);
    if (const auto* stops = std::get_if<Stops>(&value))
        return stopsText(*stops, keptInStops(node, port.name, *stops));
    const auto wire = node.wires.find(port.name);
    if (wire == node.wires.end())
        return literalText(value, port.type);
    Texts members{member("from", jsonString(wire->second.from))};
    if (!wire->second.output.empty())
        members.push_back(member("output", jsonString(wire->second.output)));
    if (value != port.defaultValue && port.type != PortType::Material)
        members.push_back(member("value", literalText(value, port.type)));
    appendUnknown(members, keptInWire(node, port.name));
    return object(members);
}

std::string inputsText(const Node& node, const NodeType& type) {
    if (isPlaceholder(node))
        return placeholderInputs(node);
    Texts inputs;
    for (const InputPort& port : type.inputs) {
        if (port.type != PortType::Material || node.wires.contains(port.name))
            inputs.push_back(member(port.name, inputText(node, port)));
    }
    appendUnknown(inputs, newerInputs(node, type));
    return object(inputs);
}

std::string nodeText(const Node& node, const NodeType& type) {
    Texts members{member("type", jsonString(node.type))};
    if (const std::string inputs = inputsText(node, type); !inputs.empty())
        members.push_back(member("inputs", inputs));
    if (node.position)
        members.push_back(member("position", numbers({node.position->x, node.position->y})));
    if (node.muted)
        members.push_back(member("muted", "true"));
    if (node.collapsed)
        members.push_back(member("collapsed", "true"));
    for (const auto& [key, json] : node.unknownFields) {
        if (!hasField(Part::Node, key))
            members.push_back(member(key, json));
    }
    return object(members);
}

std::string nodesText(const Nodes& nodes, const Graph& graph, const Registry& registry, const std::string& indent) {
    Texts lines;
    for (const auto& [id, node] : nodes)
        lines.push_back(member(id, nodeText(node, *registry.find(graph, node))));
    return member("nodes", block(lines, indent));
}

std::string groupsText(const Graph& graph, const Registry& registry) {
    Texts groups;
    for (const auto& [name, group] : graph.groups) {
        Texts members;
        if (!group.help.empty())
            members.push_back(member("help", jsonString(group.help)));
        appendUnknown(members, group.unknownFields);
        members.push_back(nodesText(group.nodes, graph, registry, "      "));
        groups.push_back(member(name, block(members, "    ")));
    }
    return member("groups", block(groups, "  "));
}

/// Those that this version does not know, and the settings of the export among them.
UnknownFields otherFields(const Graph& graph) {
    UnknownFields fields = graph.unknownFields;
    UnknownFields settings = fields.contains(exportField) ? jsonMembers(fields[exportField]) : UnknownFields();
    for (const auto& [key, value] : graph.exportSettings)
        settings[key] = literalText(value, PortType::Any);
    Texts members;
    appendUnknown(members, settings);
    if (!members.empty())
        fields[exportField] = block(members, "  ");
    return fields;
}

} // namespace

std::string literalText(const Literal& value, PortType type) {
    if (type == PortType::Material)
        return "null";
    if (const auto* number = std::get_if<double>(&value))
        return numberText(*number);
    if (const auto* toggle = std::get_if<bool>(&value))
        return *toggle ? "true" : "false";
    if (const auto* text = std::get_if<std::string>(&value))
        return jsonString(*text);
    if (const auto* vector = std::get_if<Vector>(&value))
        return numbers({(*vector)[0], (*vector)[1], (*vector)[2]});
    if (const auto* color = std::get_if<Color>(&value))
        return colorText(*color, type);
    if (const auto* weights = std::get_if<Weights>(&value))
        return numbers(*weights);
    if (const auto* points = std::get_if<PointList>(&value))
        return listOf(*points, numbers);
    const auto color = [&](const Color& each) { return colorText(each, type); };
    if (const auto* swatches = std::get_if<Swatches>(&value))
        return listOf(*swatches, [&](const std::vector<Color>& row) { return listOf(row, color); });
    return stopsText(std::get<Stops>(value), {});
}

std::string graphText(const Graph& graph, const Registry& registry) {
    validate(graph, registry);
    Texts members{member("format", jsonString(std::string(graphFormat))), member("version", numberText(graphVersion))};
    if (graph.tile)
        members.push_back(member("tile", "true"));
    if (graph.quality != Graph().quality)
        members.push_back(member("quality", jsonString(qualityNames.at(static_cast<std::size_t>(graph.quality)))));
    appendUnknown(members, otherFields(graph));
    if (!graph.groups.empty())
        members.push_back(groupsText(graph, registry));
    members.push_back(nodesText(graph.scope ? graph.scope->top : graph.nodes, graph, registry, "  "));
    return block(members, "") + '\n';
}

void saveGraph(const Graph& graph, const Registry& registry, const std::filesystem::path& path) {
    validate(graph, registry);
    Graph moved = graph;
    rebaseFiles(moved, registry, std::filesystem::absolute(path).parent_path());
    const std::string text = graphText(moved, registry);
    checkFileSize(text.size(), limits::fileBytes);
    writeFile(path, text);
}

std::string rampText(const RampSettings& ramp) {
    std::string text = R"({"interpolation": ")";
    text += interpolationNames.at(static_cast<std::size_t>(ramp.interpolation));
    return text + R"(", "stops": )" + literalText(ramp.stops, PortType::Stops) + "}\n";
}

} // namespace loom
