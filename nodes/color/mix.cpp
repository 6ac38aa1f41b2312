#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration mix([] {
    return NodeType{
        .name = "color.mix",
        .title = "Mix",
        .help = "Blends two colours in linear light. A side that the factor hides is not evaluated.",
        .keywords = {"blend", "lerp", "layer", "mask"},
        .inputs = {port::color("a", {0, 0, 0}, "The colour at factor 0."),
                   port::color("b", {1, 1, 1}, "The colour at factor 1."),
                   port::scalar("factor", 0.5, {0, 1}, "The share of b. It is not clamped.")},
        .outputs = {{"color", PortType::Color, "The blend."}},
        .lower = [](Lowering& in) { in.output(ir::mix(in["a"], in["b"], in["factor"])); },
    };
});

} // namespace
} // namespace loom
