#include "core/base/error.h"
#include "core/frontend/formula/translate.h"
#include "core/ir/walk.h"
#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

using formula::NoiseKind;

const ir::Noise& kernelOf(NoiseKind kind, ir::Width dimensions) {
    if (kind == NoiseKind::Perlin)
        return noiseKernel("loom_perlin" + std::to_string(dimensions) + " quintic");
    const std::string digit = dimensions == 3 ? "3" : "2";
    return noiseKernel(kind == NoiseKind::White ? "loom_white " + digit + " uniform"
                                                : "loom_worleyDistance " + digit + " euclidean f1");
}

using Inputs = std::map<std::string_view, ir::Value>;

/// Whether the formula reads the position itself, and not only through its inputs.
bool readsPosition(ir::Value result, const Inputs& inputs) {
    const ir::Values parts = ir::reach({result}, [&](ir::Value parent, const auto& visit) {
        if (std::ranges::none_of(inputs, [&](const auto& input) { return input.second == parent; }))
            ir::allOperands(parent, visit);
    });
    return std::ranges::count(parts, ir::position(result.program())) > 0;
}

void lowerFormula(Lowering& in) {
    ir::Program& program = in.program();
    // Each is read once, so that a name is one uniform however often it is used.
    Inputs inputs;
    ir::Value key;
    const auto input = [&](std::string_view name) {
        ir::Value& value = inputs[name];
        return value ? value : value = in[name];
    };
    const auto noise = [&](NoiseKind kind, ir::Value cell) {
        key = key ? key : keyOfSeed(in);
        const ir::Value place = cell->width == 1 ? ir::unitVector(program, 0) * cell : ir::resize(cell, 3);
        const ir::Value shifted = ir::named("cell", place + ir::octaveShift(ir::octave(program)));
        return kernelOf(kind, cell->width)(shifted, key, program.constant(0));
    };
    const bool scalar = in.choice("result") == "scalar";
    ir::Value result;
    try {
        result = formula::translate(in.text("formula"), {in.position(), input, noise}, scalar ? 1 : 3);
    } catch (const Error& error) {
        if (error.code() != DiagnosticCode::InvalidFormula)
            throw;
        throw Error(error.code(), formula::messageWithPosition(error.diagnostic()),
                    {.node = in.node(), .input = "formula"});
    }
    in.output(result);
    if (in.tiles() && (key || readsPosition(result, inputs)))
        in.warn(DiagnosticCode::DoesNotTile,
                "A formula's own noises do not tile, and one that reads p does only if it repeats by itself.");
}

/// The node has not been validated yet, so the setting may be missing or of the wrong type.
const std::string& settingOf(const NodeType& type, const Node& node, std::string_view name) {
    const InputPort& port = *type.input(name);
    const auto* text = std::get_if<std::string>(&valueOf(node, port));
    return text != nullptr ? *text : std::get<std::string>(port.defaultValue);
}

void addPorts(NodeType& type, const Graph& /*graph*/, const Node& node) {
    if (const std::string& result = settingOf(type, node, "result"); result != "scalar")
        type.outputs.front().type = result == "color" ? PortType::Color : PortType::Vector;
    for (const std::string& name : formula::inputsOf(settingOf(type, node, "formula")))
        type.inputs.push_back(port::any(name, 0, {-2, 2}, "What this name stands for in the formula."));
}

const Declaration expression([] {
    return NodeType{
        .name = "formula.expression",
        .title = "Formula",
        .help = "An expression as in GLSL, such as sin(20 * p.x + 4 * noise(3 * p)). Each name of your own becomes an "
                "input. It is filtered and bounded as nodes are.",
        .keywords = {"expression", "code", "glsl", "script", "custom", "equation", "math"},
        .inputs =
            {{"formula", PortType::Formula, std::string("a + b"),
              "It can read p, uv, time, normal and pi. Definitions such as float d = length(uv); may come first."},
             port::choice("result", {"scalar", "vector", "color"}, "What the formula gives."),
             port::seed()},
        .outputs = {{"value", PortType::Scalar, "The result."}},
        .lower = lowerFormula,
        .specialise = addPorts,
    };
});

} // namespace
} // namespace loom
