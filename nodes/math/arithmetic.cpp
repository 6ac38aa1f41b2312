#include "core/ir/functions.h"
#include "nodes/ports.h"

namespace loom {
namespace {

constexpr Bounds usual{-2, 2};

NodeType binary(std::string name, std::string title, std::string help, std::vector<std::string> keywords,
                double defaultValue, ir::Value (*operation)(ir::Operand, ir::Operand)) {
    return {.name = std::move(name),
            .title = std::move(title),
            .help = std::move(help) + " Vectors and colours go component by component.",
            .keywords = std::move(keywords),
            .inputs = {port::any("a", defaultValue, usual, "The first operand."),
                       port::any("b", defaultValue, usual, "The second operand.")},
            .outputs = {{"value", PortType::Any, "The result."}},
            .lower = [operation](Lowering& in) { in.output(operation(in["a"], in["b"])); }};
}

const Declaration add([] { return binary("math.add", "Add", "a + b.", {"plus", "offset", "+"}, 0, ir::operator+); });

const Declaration subtract([] {
    return binary("math.subtract", "Subtract", "a - b.", {"minus", "difference", "-"}, 0, ir::operator-);
});

const Declaration multiply([] {
    return binary("math.multiply", "Multiply", "a · b.", {"times", "product", "scale", "*"}, 1, ir::operator*);
});

const Declaration divide([] {
    return binary("math.divide", "Divide", "a / b, or zero where b is zero.", {"quotient", "ratio", "reciprocal", "/"},
                  1, [](ir::Operand a, ir::Operand b) { return ir::divide(a.value, b.value); });
});

const Declaration minimum([] {
    return binary("math.min", "Minimum", "The smaller of a and b.", {"darken", "intersect"}, 0, ir::min);
});

const Declaration maximum([] {
    return binary("math.max", "Maximum", "The larger of a and b.", {"lighten", "union"}, 0, ir::max);
});

NodeType smooth(NodeType type, ir::Value (*operation)(ir::Value, ir::Value, ir::Value)) {
    type.inputs.push_back(port::scalar("width", 0.2, {0, 1}, "How close a and b must be for the two to blend."));
    type.lower = [operation](Lowering& in) {
        const ir::Values x{in["a"], in["b"], in["width"]};
        in.output(operation(x[0], x[1], x[2]));
    };
    return type;
}

const Declaration smoothMinimum([] {
    return smooth(binary("math.smooth_min", "Smooth minimum", "The smaller of a and b, with the crease rounded off.",
                         {"smin", "soft", "blend", "metaball"}, 0, nullptr),
                  ir::smoothMin);
});

const Declaration smoothMaximum([] {
    return smooth(binary("math.smooth_max", "Smooth maximum", "The larger of a and b, with the crease rounded off.",
                         {"smax", "soft", "blend"}, 0, nullptr),
                  ir::smoothMax);
});

const Declaration mix([] {
    return NodeType{
        .name = "math.mix",
        .title = "Mix values",
        .help = "Blends two numbers, vectors or colours. A side that the factor hides is not evaluated.",
        .keywords = {"lerp", "blend", "interpolate", "switch", "select"},
        .inputs = {port::any("a", 0, usual, "The value at factor 0."),
                   port::any("b", 1, usual, "The value at factor 1."),
                   port::scalar("factor", 0.5, {0, 1}, "The share of b. It is not clamped.")},
        .outputs = {{"value", PortType::Any, "The blend."}},
        .lower =
            [](Lowering& in) {
                const ir::Values x{in["a"], in["b"], in["factor"]};
                in.output(ir::mix(x[0], x[1], x[2]));
            },
    };
});

const Declaration multiplyAdd([] {
    return NodeType{
        .name = "math.multiply_add",
        .title = "Multiply and add",
        .help = "a · b + c. With b and c at 0.5 it brings a noise into the range from 0 to 1.",
        .keywords = {"mad", "scale", "bias", "remap"},
        .inputs = {port::any("a", 0, usual, "The value."), port::any("b", 1, usual, "What it is multiplied by."),
                   port::any("c", 0, usual, "What is then added.")},
        .outputs = {{"value", PortType::Any, "The result."}},
        .lower = [](Lowering& in) { in.output(in["a"] * in["b"] + in["c"]); },
    };
});

const Declaration absolute([] {
    return NodeType{
        .name = "math.abs",
        .title = "Absolute",
        .help = "Drops the sign. On a noise it makes sharp creases.",
        .keywords = {"magnitude", "fold"},
        .inputs = {port::any("value", 0, usual, "The value.")},
        .outputs = {{"value", PortType::Any, "Zero or above."}},
        .lower = [](Lowering& in) { in.output(ir::abs(in["value"])); },
    };
});

} // namespace
} // namespace loom
