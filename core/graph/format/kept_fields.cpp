#include "core/graph/format/kept_fields.h"

#include "core/base/color.h"
#include "core/base/wording.h"
#include "core/graph/format/graph_format.h"

#include <nlohmann/json.hpp>

namespace loom {
namespace {

using Json = nlohmann::json;

Json without(Json object, Part part) {
    for (const FieldSpec& field : fieldsOf(part))
        object.erase(field.name);
    return object;
}

/// What a stop is known by.
Json marksOf(const Stop& stop) {
    return {{"at", numberText(stop.at)}, {"color", hexColor(stop.color)}};
}

Json keptFor(const Node& node, const std::string& input) {
    const auto kept = node.unknownFields.find(keptInputsField);
    return kept == node.unknownFields.end() ? Json() : Json::parse(kept->second)[input];
}

} // namespace

UnknownFields unknownFieldsOf(const Json& object, Part part) {
    UnknownFields fields;
    for (const auto& [key, value] : object.items()) {
        if (!hasField(part, key))
            fields.emplace_hint(fields.end(), key, value.dump());
    }
    return fields;
}

void keepInsideInputs(const Json& inputs, Node& node) {
    Json kept;
    const auto hasMore = [](const Json& stop) { return stop.size() > fieldsOf(Part::Stop).size(); };
    for (const auto& [name, input] : inputs.items()) {
        if (!node.values.contains(name)) {
            kept[name] = input;
            continue;
        }
        const auto* stops = std::get_if<Stops>(&node.values.at(name));
        if (input.is_object()) {
            if (Json rest = without(input, Part::Wire); !rest.empty())
                kept[name] = std::move(rest);
        } else if (stops != nullptr && std::any_of(input.begin(), input.end(), hasMore)) {
            Json& list = kept[name] = input;
            for (std::size_t i = 0; i < list.size(); ++i)
                list[i].update(marksOf(stops->at(i)));
        }
    }
    if (!kept.is_null())
        node.unknownFields[keptInputsField] = kept.dump();
}

UnknownFields newerInputs(const Node& node, const NodeType& type) {
    const auto kept = node.unknownFields.find(keptInputsField);
    // What is kept for a port that a formula or a group has since lost is no input.
    if (kept == node.unknownFields.end() || type.specialise)
        return {};
    const Json inputs = Json::parse(kept->second);
    UnknownFields newer;
    for (const auto& [name, input] : inputs.items()) {
        if (type.input(name) == nullptr)
            newer.emplace(name, input.dump());
    }
    return newer;
}

UnknownFields keptInWire(const Node& node, const std::string& input) {
    const Json kept = keptFor(node, input);
    return kept.is_object() ? unknownFieldsOf(kept, Part::Wire) : UnknownFields();
}

std::vector<UnknownFields> keptInStops(const Node& node, const std::string& input, const Stops& stops) {
    Json kept = keptFor(node, input);
    if (!kept.is_array())
        return {};
    std::vector<UnknownFields> fields(stops.size());
    std::vector<bool> known(stops.size());
    for (const char* mark : {"at", "color"}) {
        for (std::size_t i = 0; i < stops.size(); ++i) {
            const Json own = marksOf(stops[i])[mark];
            const auto same = std::find_if(kept.begin(), kept.end(), [&](const Json& old) { return old[mark] == own; });
            if (known[i] || same == kept.end())
                continue;
            fields[i] = unknownFieldsOf(*same, Part::Stop);
            known[i] = true;
            kept.erase(same);
        }
    }
    return fields;
}

std::string placeholderInputs(const Node& node) {
    const auto kept = node.unknownFields.find(keptInputsField);
    if (kept == node.unknownFields.end())
        return {};
    Json inputs = Json::parse(kept->second);
    for (const auto& [name, value] : node.values) {
        Json& input = inputs[name];
        if (const auto wire = node.wires.find(name); wire != node.wires.end()) {
            input["from"] = wire->second.from;
            if (!wire->second.output.empty())
                input["output"] = wire->second.output;
            else if (!input.value("output", "").empty())
                input.erase("output");
        } else if (value != Literal(0.0)) {
            input = Json::parse(literalText(value, PortType::Any));
        } else if (input.contains("value")) {
            input = Json(input["value"]);
        } else {
            inputs.erase(name);
        }
    }
    return inputs.dump();
}

} // namespace loom
