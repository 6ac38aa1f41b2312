#include "app/cli/verbs.h"
#include "core/graph/format/graph_format.h"
#include "nodes/catalogue.h"

#include <nlohmann/json.hpp>

#include <iomanip>
#include <iostream>

namespace loom::cli {
namespace {

using Json = nlohmann::ordered_json;

Json describe(const InputPort& port) {
    Json json{{"name", port.name},
              {"type", nameOf(port.type)},
              {"default", Json::parse(literalText(port.defaultValue, port.type))},
              {"takes_wire", takesWire(port.type)},
              {"help", port.help}};
    if (port.type == PortType::Choice)
        json["choices"] = port.choices;
    if (port.type < PortType::Material || port.type == PortType::Integer || port.type == PortType::Number ||
        port.type == PortType::Weights) {
        json["slider"] = {port.slider.low, port.slider.high};
        json["allowed"] = {port.allowed.low, port.allowed.high};
    }
    return json;
}

Json describe(const NodeType& type) {
    Json inputs = Json::array();
    for (const InputPort& port : type.inputs)
        inputs.push_back(describe(port));
    Json outputs = Json::array();
    for (const OutputPort& port : type.outputs)
        outputs.push_back({{"name", port.name}, {"type", nameOf(port.type)}, {"help", port.help}});
    return {{"type", type.name},         {"title", type.title}, {"category", type.category()}, {"help", type.help},
            {"keywords", type.keywords}, {"inputs", inputs},    {"outputs", outputs}};
}

void print(const NodeType& type) {
    const auto row = [](const char* direction, const auto& port, const std::string& detail) {
        std::cout << "  " << direction << std::left << std::setw(16) << port.name << ' '
                  << std::setw(detail.empty() ? 0 : 9) << nameOf(port.type) << detail << '\n';
    };
    std::cout << type.name << ": " << type.help << '\n';
    for (const InputPort& port : type.inputs) {
        std::string detail = literalText(port.defaultValue, port.type);
        for (const std::string& choice : port.choices)
            if (Literal(choice) != port.defaultValue)
                detail += " | " + literalText(choice, port.type);
        row("in   ", port, detail);
    }
    for (const OutputPort& port : type.outputs)
        row("out  ", port, "");
    std::cout << '\n';
}

} // namespace

void listNodes(bool json) {
    Json list = Json::array();
    for (const auto& [name, type] : catalogue().types()) {
        if (json)
            list.push_back(describe(type));
        else
            print(type);
    }
    if (json)
        std::cout << list.dump(2) << '\n';
}

} // namespace loom::cli
