#include "core/graph/checks.h"

#include "core/base/wording.h"
#include "core/graph/groups.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

template <typename Port>
std::vector<std::string> namesOf(const std::vector<Port>& ports) {
    std::vector<std::string> names;
    names.reserve(ports.size());
    for (const Port& port : ports)
        names.push_back(port.name);
    return names;
}

template <typename Map>
std::vector<std::string> keysOf(const Map& map) {
    std::vector<std::string> keys;
    keys.reserve(map.size());
    for (const auto& entry : map)
        keys.push_back(entry.first);
    return keys;
}

std::string subjectOf(const NodeType& type) {
    return type.name == instanceNodeType ? "the group " + inQuotes(type.title) : type.name;
}

void checkNumber(double value, const Bounds& allowed, const SourceLocation& place) {
    if (std::isnan(value))
        throw Error("the value is not a number", place);
    if (value < allowed.low)
        throw Error(numberText(value) + " is below the limit of " + numberText(allowed.low), place);
    if (value > allowed.high)
        throw Error(numberText(value) + " is above the limit of " + numberText(allowed.high), place);
}

void checkColor(const Color& color, const Bounds& allowed, const SourceLocation& place) {
    for (const double channel : {color.red, color.green, color.blue})
        checkNumber(channel, allowed, place);
    if (std::isnan(color.alpha) || color.alpha < 0 || color.alpha > 1)
        throw Error("a colour's alpha runs from 0 to 1, and this one is " + numberText(color.alpha), place);
}

void checkStops(const Stops& stops, const SourceLocation& place) {
    if (stops.empty())
        throw Error("a ramp needs at least one stop", place);
    checkStopCount(stops.size(), place);
    for (const Stop& stop : stops) {
        checkNumber(stop.at, {}, place);
        checkColor(stop.color, {}, place);
    }
}

void checkWeights(const Weights& weights, const Bounds& allowed, const SourceLocation& place) {
    if (weights.size() > limits::octaves)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the list is over the limit of " + std::to_string(limits::octaves) + " weights", place);
    for (const double weight : weights)
        checkNumber(weight, allowed, place);
}

bool isRowOf(PortType type, const std::vector<double>& row) {
    if (type == PortType::Kernels)
        return row.size() == 6 || (row.size() == 7 && (row[6] == 0 || row[6] == 1));
    if (type == PortType::Cosines)
        return row.size() == 4;
    return row.size() == 2 || (type == PortType::Path && row.size() == 6);
}

void checkPoints(const PointList& points, PortType type, const SourceLocation& place) {
    const std::string entry = type == PortType::Kernels ? "kernel" : type == PortType::Cosines ? "cosine" : "point";
    if (points.empty())
        throw Error("the list needs at least one " + entry, place);
    if (points.size() > limits::points)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the list is over the limit of " + std::to_string(limits::points) + " " + entry + "s", place);
    for (const std::vector<double>& point : points) {
        if (!isRowOf(type, point))
            throw Error(expectation(type), place);
        for (const double number : point)
            checkNumber(number, {}, place);
    }
}

void checkSwatches(const Swatches& rows, const SourceLocation& place) {
    if (rows.empty() || rows[0].empty())
        throw Error("the table needs at least one colour", place);
    if (std::max(rows.size(), rows[0].size()) > limits::swatchesPerSide)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the table is over the limit of " + std::to_string(limits::swatchesPerSide) + " colours a side",
                    place);
    for (const std::vector<Color>& row : rows) {
        if (row.size() != rows[0].size())
            throw Error("the rows of the table differ in length", place);
        for (const Color& color : row)
            checkColor(color, {}, place);
    }
}

void checkText(const std::string& text, const InputPort& port, const SourceLocation& place) {
    if (port.type == PortType::Choice && std::ranges::find(port.choices, text) == port.choices.end())
        throw Error(inQuotes(text) + " is not one of the choices" + suggestion(text, port.choices), place);
    const auto startsCharacter = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
    if (static_cast<std::size_t>(std::ranges::count_if(text, startsCharacter)) > limits::textCharacters)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the text is over the limit of " + std::to_string(limits::textCharacters) + " characters", place);
}

bool suits(const Literal& value, PortType type) {
    if (const auto* number = std::get_if<double>(&value))
        return takesWire(type) || type == PortType::Number ||
               (type == PortType::Integer && *number == std::floor(*number));
    if (std::holds_alternative<Vector>(value))
        return type == PortType::Vector || type == PortType::Any;
    if (std::holds_alternative<Color>(value))
        return type == PortType::Color || type == PortType::ConstantColor || type == PortType::Any;
    if (std::holds_alternative<bool>(value))
        return type == PortType::Toggle;
    if (std::holds_alternative<Weights>(value))
        return type == PortType::Weights;
    if (std::holds_alternative<PointList>(value))
        return type == PortType::Curve || type == PortType::Path || type == PortType::Kernels ||
               type == PortType::Cosines;
    if (std::holds_alternative<std::string>(value))
        return type == PortType::Choice || type == PortType::Text || type == PortType::Formula ||
               type == PortType::File;
    return type == (std::holds_alternative<Stops>(value) ? PortType::Stops : PortType::Swatches);
}

} // namespace

const NodeType& requireType(const Registry& registry, const Graph& graph, const Node& node,
                            const SourceLocation& place) {
    if (const NodeType* type = registry.find(graph, node))
        return *type;
    throw Error("there is no node type " + inQuotes(node.type) + suggestion(node.type, keysOf(registry.types())),
                place);
}

const InputPort& requireInput(const NodeType& type, std::string_view name, const SourceLocation& place) {
    if (const InputPort* port = type.input(name))
        return *port;
    throw Error(subjectOf(type) + " has no such input" + suggestion(name, namesOf(type.inputs)), place);
}

const OutputPort& requireOutput(const NodeType& type, std::string_view name, const SourceLocation& place) {
    if (const OutputPort* port = type.output(name))
        return *port;
    if (type.outputs.empty())
        throw Error(subjectOf(type) + " has no outputs", place);
    throw Error(subjectOf(type) + " has no output " + inQuotes(name) + suggestion(name, namesOf(type.outputs)), place);
}

const Node& requireNode(const Graph& graph, const NodeId& id, const SourceLocation& place) {
    const auto found = graph.nodes.find(id);
    if (found == graph.nodes.end())
        throw Error("there is no node " + inQuotes(id) + suggestion(id, keysOf(graph.nodes)), place);
    return found->second;
}

void checkLiteral(const Literal& value, const InputPort& port, const SourceLocation& place) {
    if (!suits(value, port.type))
        throw Error(expectation(port.type), place);
    if (const auto* number = std::get_if<double>(&value)) {
        checkNumber(*number, port.allowed, place);
    } else if (const auto* vector = std::get_if<Vector>(&value)) {
        for (const double component : *vector)
            checkNumber(component, port.allowed, place);
    } else if (const auto* color = std::get_if<Color>(&value)) {
        checkColor(*color, port.allowed, place);
    } else if (const auto* stops = std::get_if<Stops>(&value)) {
        checkStops(*stops, place);
    } else if (const auto* weights = std::get_if<Weights>(&value)) {
        checkWeights(*weights, port.allowed, place);
    } else if (const auto* points = std::get_if<PointList>(&value)) {
        checkPoints(*points, port.type, place);
    } else if (const auto* swatches = std::get_if<Swatches>(&value)) {
        checkSwatches(*swatches, place);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
        checkText(*text, port, place);
    }
}

void checkNodeCount(std::size_t count) {
    if (count > limits::nodes)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the graph is over the limit of " + std::to_string(limits::nodes) + " nodes");
}

void checkStoredCount(std::size_t count) {
    if (count > limits::storedNodes)
        throw Error(DiagnosticCode::LimitExceeded, "the file is over the limit of " +
                                                       std::to_string(limits::storedNodes) +
                                                       " nodes and groups in all, used or not");
}

void checkStopCount(std::size_t count, const SourceLocation& place) {
    if (count > limits::rampStops)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the list is over the limit of " + std::to_string(limits::rampStops) + " ramp stops", place);
}

std::string expectation(PortType type) {
    constexpr std::array forms{
        "a number",
        "a vector, such as [0, 0.5, 1]",
        "a colour, such as \"#ff8000\" or [1, 0.2, 0]",
        "a number, a vector or a colour",
        "a wire from a material",
        "a whole number",
        "true or false",
        "the name of a choice",
        R"(a list of stops, such as [{"at": 0, "color": "#000000"}])",
        "a list of numbers, such as [1, 0, 2]",
        "a text in quotes",
        R"(a formula in quotes, such as "a * b")",
        R"(a file's path, such as "maps/wall.png")",
        "a list of points, such as [[0, 0], [1, 1]]",
        "a list of points, each [x, y] or, with its two handles, [x, y, dx, dy, dx, dy]",
        R"(rows of colours, such as [["#000000", "#ff0000"], ["#00ff00", "#ffff00"]])",
        "a number",
        "a colour, such as \"#ff8000\" or [1, 0.2, 0]",
        "a list of kernels, each [x, y, width, height, slant, weight], with a seventh number, 1, for a ring",
        "a list of cosines, each [x, y, amplitude, phase]"};
    return std::string("expected ") + forms.at(static_cast<std::size_t>(type));
}

} // namespace loom
