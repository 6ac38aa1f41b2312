#include "nodes/ports.h"

namespace loom {
namespace {

std::vector<InputPort> windowInputs() {
    return {port::any("value", 0, {-1, 1}, "The value."), port::any("low", 0, {-1, 1}, "The lower end."),
            port::any("high", 1, {-1, 1}, "The upper end.")};
}

const Declaration clamp([] {
    return NodeType{
        .name = "math.clamp",
        .title = "Clamp",
        .help = "Holds a value between low and high. If low is above high, the result is high.",
        .keywords = {"limit", "saturate", "clip"},
        .inputs = windowInputs(),
        .outputs = {{"value", PortType::Any, "From low to high."}},
        .lower = [](Lowering& in) { in.output(ir::clamp(in["value"], in["low"], in["high"])); },
    };
});

const Declaration smoothstep([] {
    return NodeType{
        .name = "math.smoothstep",
        .title = "Smooth step",
        .help = "Eases from 0 at low to 1 at high, which turns a noise into a mask. With equal ends it is a hard "
                "step, and with swapped ends it falls.",
        .keywords = {"threshold", "mask", "step", "edge"},
        .inputs = windowInputs(),
        .outputs = {{"value", PortType::Any, "From 0 to 1."}},
        .lower = [](Lowering& in) { in.output(ir::smoothstep(in["low"], in["high"], in["value"])); },
    };
});

} // namespace
} // namespace loom
