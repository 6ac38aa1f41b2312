#include "core/graph/parameters.h"
#include "nodes/ports.h"

namespace loom {
namespace {

InputPort name() {
    return port::text("name", Parameter().name, "Nodes that share a name are one parameter.");
}

InputPort help() {
    return port::text("help", Parameter().help, "A line for whoever sets it.");
}

void lowerParameter(Lowering& in) {
    in.readAll();
    in.output(in.parameter());
}

const Declaration parameter([] {
    const Parameter usual;
    return NodeType{
        .name = std::string(parameterNodeType),
        .title = "Parameter",
        .help = "A number that can be set from outside: in the Parameters panel, with --set, or as a uniform of the "
                "exported shader.",
        .keywords = {"uniform", "expose", "slider", "property", "variable", "control"},
        .inputs = {name(),
                   {"value", PortType::Number, usual.value, "What it is unless it is set."},
                   {"low", PortType::Number, usual.range.low, "The least that it may be."},
                   {"high", PortType::Number, usual.range.high, "The most that it may be.", {0, 10}},
                   help()},
        .outputs = {{"value", PortType::Scalar, "Its value."}},
        .lower = lowerParameter,
        .specialise =
            [](NodeType& type, const Graph&, const Node& node) {
                if (const Bounds range = parameterOf(node).range; range.low < range.high)
                    type.inputs[1].slider = range;
            },
    };
});

const Declaration colorParameter([] {
    return NodeType{
        .name = std::string(colorParameterNodeType),
        .title = "Colour parameter",
        .help = "A colour that can be set from outside: in the Parameters panel, with --set, or as a uniform of the "
                "exported shader.",
        .keywords = {"color parameter", "uniform", "expose", "tint", "property", "variable"},
        .inputs =
            {name(),
             {"value", PortType::ConstantColor, defaultParameterColor, "What it is unless it is set.", {0, 1}, {0}},
             {"high",
              PortType::Number,
              Parameter().range.high,
              "The most that its red, green or blue may be. Raise it for light that is given off.",
              {1, 10},
              {0}},
             help()},
        .outputs = {{"color", PortType::Color, "Its value."}},
        .lower = lowerParameter,
    };
});

} // namespace
} // namespace loom
