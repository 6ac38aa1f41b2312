#include "nodes/ports.h"

namespace loom {
namespace {

constexpr Bounds usual{-2, 2};

NodeType binary(std::string name, std::string title, std::string help, std::vector<std::string> keywords,
                double fallback, ir::Value (*operation)(ir::Operand, ir::Operand)) {
    return {.name = std::move(name),
            .title = std::move(title),
            .help = std::move(help) + " Vectors and colours go component by component.",
            .keywords = std::move(keywords),
            .inputs = {port::any("a", fallback, usual, "The first operand."),
                       port::any("b", fallback, usual, "The second operand.")},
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

const Declaration minimum([] {
    return binary("math.min", "Minimum", "The smaller of a and b.", {"darken", "intersect"}, 0, ir::min);
});

const Declaration maximum([] {
    return binary("math.max", "Maximum", "The larger of a and b.", {"lighten", "union"}, 0, ir::max);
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
