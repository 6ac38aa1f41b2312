#include "core/graph/format/literal_reader.h"

#include "core/base/color.h"
#include "core/base/wording.h"
#include "core/graph/checks.h"
#include "core/graph/format/misspellings.h"

#include <nlohmann/json.hpp>

namespace loom {
namespace {

using Json = nlohmann::json;

std::optional<Color> colorOf(const Json& json) {
    if (json.is_string())
        return parseHexColor(json.get<std::string>());
    const std::vector<double> parts = json.is_number() ? std::vector<double>(3, json.get<double>()) : numbersOf(json);
    if (parts.size() != 3 && parts.size() != 4)
        return std::nullopt;
    return Color{parts[0], parts[1], parts[2], parts.size() == 4 ? parts[3] : 1};
}

std::optional<Vector> vectorOf(const Json& json) {
    const std::vector<double> parts = json.is_number() ? std::vector<double>(3, json.get<double>()) : numbersOf(json);
    if (parts.size() != 2 && parts.size() != 3)
        return std::nullopt;
    return Vector{parts[0], parts[1], parts.size() == 3 ? parts[2] : 0};
}

Stops readStops(const Json& list, const SourceLocation& place) {
    Stops stops;
    for (const Json& stop : list) {
        const std::string name = "stop " + std::to_string(stops.size() + 1);
        refuseMisspeltFields(stop, Part::Stop, place);
        if (!stop.contains("at") || !stop.contains("color"))
            refuseJson(name + R"( needs "at" and "color")", stop, place);
        if (!stop["at"].is_number())
            refuseJson(name + ": " + expectation(PortType::Scalar), stop["at"], place);
        const std::optional<Color> color = colorOf(stop["color"]);
        if (!color)
            refuseJson(name + ": " + expectation(PortType::Color), stop["color"], place);
        stops.push_back({stop["at"].get<double>(), *color});
    }
    return stops;
}

PointList readPoints(const Json& list, PortType type, const SourceLocation& place) {
    PointList points;
    for (const Json& point : list) {
        if (points.emplace_back(numbersOf(point)).empty())
            refuseJson("point " + std::to_string(points.size()) + ": " + expectation(type), point, place);
    }
    return points;
}

Swatches readSwatches(const Json& list, const SourceLocation& place) {
    Swatches rows;
    for (const Json& row : list) {
        if (!row.is_array())
            refuseJson(expectation(PortType::Swatches), row, place);
        rows.emplace_back();
        for (const Json& swatch : row) {
            const std::optional<Color> color = colorOf(swatch);
            if (!color)
                refuseJson("row " + std::to_string(rows.size()) + ": " + expectation(PortType::Color), swatch, place);
            rows.back().push_back(*color);
        }
    }
    return rows;
}

} // namespace

Literal readLiteral(const Json& json, const InputPort& port, const SourceLocation& place) {
    const bool any = port.type == PortType::Any;
    if (port.type == PortType::Material && !json.is_null())
        refuseJson(expectation(port.type), json, place);
    if (port.type == PortType::Material)
        return port.defaultValue;
    if (json.is_number() && (any || std::holds_alternative<double>(port.defaultValue)))
        return json.get<double>();
    if (const auto vector = any || port.type == PortType::Vector ? vectorOf(json) : std::nullopt)
        return *vector;
    if (const auto color =
            any || port.type == PortType::Color || port.type == PortType::ConstantColor ? colorOf(json) : std::nullopt)
        return *color;
    if (port.type == PortType::Toggle && json.is_boolean())
        return json.get<bool>();
    if (std::holds_alternative<std::string>(port.defaultValue) && json.is_string())
        return json.get<std::string>();
    if (port.type == PortType::Stops && json.is_array())
        return readStops(json, place);
    if (port.type == PortType::Weights && json.is_array() && numbersOf(json).size() == json.size())
        return numbersOf(json);
    if (std::holds_alternative<PointList>(port.defaultValue) && json.is_array())
        return readPoints(json, port.type, place);
    if (port.type == PortType::Swatches && json.is_array())
        return readSwatches(json, place);
    refuseJson(expectation(port.type), json, place);
}

std::vector<double> numbersOf(const Json& json) {
    if (!json.is_array() || !std::all_of(json.begin(), json.end(), [](const Json& item) { return item.is_number(); }))
        return {};
    return json.get<std::vector<double>>();
}

bool readFlag(const Json& object, const char* key, const SourceLocation& place) {
    const auto flag = object.find(key);
    if (flag == object.end() || flag->is_null())
        return false;
    if (!flag->is_boolean())
        refuseJson(expectation(PortType::Toggle) + " for " + inQuotes(key), *flag, place);
    return flag->get<bool>();
}

void refuseJson(const std::string& expected, const Json& found, const SourceLocation& place) {
    if (found.is_null())
        throw Error(expected + ", but found no value", place);
    constexpr std::size_t longest = 40;
    std::string text = found.is_string()        ? "the text " + inQuotes(found.get<std::string>())
                       : found.size() > longest ? ""
                                                : found.dump();
    if (found.is_structured() && (text.empty() || text.size() > longest))
        text = found.is_array() ? "a list" : "an object";
    throw Error(expected + ", but found " + text, place);
}

} // namespace loom
