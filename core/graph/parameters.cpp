#include "core/graph/parameters.h"

#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/graph/groups.h"

#include <algorithm>
#include <charconv>

namespace loom {
namespace {

std::string rangeText(const Bounds& range) {
    return numberText(range.low) + " to " + numberText(range.high);
}

void checkRange(const Parameter& parameter, SourceLocation place) {
    const Bounds& range = parameter.range;
    const std::string subject = "the parameter " + inQuotes(parameter.name) + " runs from " + rangeText(range);
    if (range.low > range.high) {
        place.input = "high";
        throw Error(subject + ", which is backwards", place);
    }
    place.input = "value";
    for (const double number : parameter.components()) {
        if (const bool inside = number >= range.low && number <= range.high; !inside)
            throw Error(subject + ", and " + numberText(number) + " is outside that", place);
    }
}

/// The first setting in which two nodes of one parameter differ.
std::string differenceOf(const Parameter& a, const Parameter& b) {
    if (a.type() != b.type())
        return "name";
    if (a.range != b.range)
        return a.range.low != b.range.low ? "low" : "high";
    return a.value != b.value ? "value" : "help";
}

class Gatherer {
public:
    void add(const Nodes& nodes, const std::string& group) {
        for (const auto& [id, node] : nodes) {
            if (isParameter(node))
                add(parameterOf(node), {.node = id, .group = group});
        }
    }

    std::vector<Parameter> parameters() const {
        std::vector<Parameter> all;
        all.reserve(firsts_.size());
        for (const auto& [name, first] : firsts_)
            all.push_back(first.parameter);
        return all;
    }

private:
    struct First {
        Parameter parameter;
        SourceLocation place;
    };

    void add(const Parameter& parameter, SourceLocation place) {
        place.input = "name";
        if (parameter.name.empty())
            throw Error("a parameter needs a name", place);
        checkRange(parameter, place);
        const First& first = firsts_.try_emplace(parameter.name, First{parameter, place}).first->second;
        if (first.parameter == parameter)
            return;
        place.input = differenceOf(first.parameter, parameter);
        throw Error("nodes that share the name " + inQuotes(parameter.name) + " are one parameter, but this one and " +
                        inQuotes(first.place.node) +
                        (first.place.group.empty() ? "" : " in the group " + inQuotes(first.place.group)) +
                        " disagree on " +
                        (place.input == "name" ? "whether it is a colour" : "its " + inQuotes(place.input)),
                    place);
    }

    std::map<std::string, First> firsts_;
};

Literal readValue(const Parameter& parameter, std::string_view text) {
    const bool isColor = parameter.type() == PortType::Color;
    if (const auto color = parseHexColor(text.starts_with('#') ? std::string(text) : '#' + std::string(text));
        color && isColor)
        return *color;
    const std::string_view digits = text.substr(text.starts_with('+') ? 1 : 0);
    double number = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (problem == std::errc() && end == digits.data() + digits.size())
        return isColor ? Literal(Color{number, number, number}) : number;
    throw Error("the parameter " + inQuotes(parameter.name) + " takes " +
                (isColor ? "a colour, such as #ff8000" : "a number from " + rangeText(parameter.range)) + ", not " +
                inQuotes(text));
}

} // namespace

PortType Parameter::type() const {
    return std::holds_alternative<Color>(value) ? PortType::Color : PortType::Scalar;
}

Vector Parameter::components() const {
    if (const auto* color = std::get_if<Color>(&value))
        return {color->red, color->green, color->blue};
    const double number = std::get<double>(value);
    return {number, number, number};
}

bool isParameter(const Node& node) {
    return node.type == parameterNodeType || node.type == colorParameterNodeType;
}

Parameter parameterOf(const Node& node) {
    const Parameter usual;
    return {settingOf(node, "name", usual.name),
            node.type == colorParameterNodeType ? Literal(settingOf(node, "value", defaultParameterColor))
                                                : settingOf(node, "value", std::get<double>(usual.value)),
            {settingOf(node, "low", usual.range.low), settingOf(node, "high", usual.range.high)},
            settingOf(node, "help", usual.help)};
}

void assign(Node& node, const Parameter& parameter) {
    const bool isColor = parameter.type() == PortType::Color;
    node.type = isColor ? colorParameterNodeType : parameterNodeType;
    node.values = {
        {"name", parameter.name}, {"value", parameter.value}, {"high", parameter.range.high}, {"help", parameter.help}};
    if (!isColor)
        node.values["low"] = parameter.range.low;
}

std::vector<Parameter> parametersOf(const Graph& graph) {
    const Nodes& top = graph.scope ? graph.scope->top : graph.nodes;
    Gatherer gatherer;
    gatherer.add(top, {});
    for (const std::string& name : groupsUsedBy(top, graph))
        gatherer.add(graph.groups.at(name).nodes, name);
    return gatherer.parameters();
}

void replaceParameter(Graph& graph, const std::string& name, const Parameter& parameter) {
    forEachLevel(graph, [&](const std::string&, Nodes& nodes) {
        for (auto& [id, node] : nodes) {
            if (isParameter(node) && parameterOf(node).name == name)
                assign(node, parameter);
        }
    });
}

void setParameter(Graph& graph, const std::string& name, std::string_view text) {
    std::vector<std::string> names;
    for (Parameter& parameter : parametersOf(graph)) {
        if (parameter.name == name) {
            parameter.value = readValue(parameter, text);
            checkRange(parameter, {});
            replaceParameter(graph, name, parameter);
            return;
        }
        names.push_back(parameter.name);
    }
    throw Error("there is no parameter " + inQuotes(name) +
                (names.empty() ? "; the graph exposes none" : suggestion(name, names)));
}

} // namespace loom
