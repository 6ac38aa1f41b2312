#include "core/ir/functions.h"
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

const Declaration step([] {
    return NodeType{
        .name = "math.step",
        .title = "Step",
        .help = "0 below an edge and 1 from there on: a hard mask, which is still filtered.",
        .keywords = {"threshold", "mask", "cut", "binary"},
        .inputs = {port::any("value", 0, {-1, 1}, "The value."), port::any("edge", 0.5, {-1, 1}, "Where it jumps.")},
        .outputs = {{"value", PortType::Any, "0 or 1."}},
        .lower =
            [](Lowering& in) {
                const ir::Value value = in["value"];
                in.output(ir::step(in["edge"], value));
            },
    };
});

ir::Value compared(Lowering& in) {
    const ir::Value a = in["a"];
    const ir::Value b = in["b"];
    const std::string& test = in.choice("test");
    const bool opposite = test == "greater" || test == "less" || test == "not_equal";
    const auto mask = [&] {
        if (test.ends_with("equal"))
            return ir::isNear(a, b, in["tolerance"]);
        return test == "less" || test == "at_least" ? ir::step(b, a) : ir::step(a, b);
    };
    return opposite ? 1 - mask() : mask();
}

const Declaration compare([] {
    return NodeType{
        .name = "math.compare",
        .title = "Compare",
        .help = "1 where a passes a test against b, and 0 elsewhere. Equal, with a tolerance, picks out a band.",
        .keywords = {"greater than", "less than", "equal", "if", "condition", "mask", "<", ">"},
        .inputs = {port::any("a", 0, {-1, 1}, "What is tested."),
                   port::any("b", 0, {-1, 1}, "What it is held against."),
                   port::choice("test", {"greater", "at_least", "less", "at_most", "equal", "not_equal"},
                                "What a must be."),
                   port::scalar("tolerance", 0.05, {0, 0.5}, "How far apart two values may be and count as equal.")},
        .outputs = {{"value", PortType::Any, "0 or 1."}},
        .lower = [](Lowering& in) { in.output(compared(in)); },
    };
});

/// The fraction of the way through the first range, eased.
ir::Value remappedFraction(Lowering& in) {
    const ir::Values x{in["value"], in["from_low"], in["from_high"]};
    const std::string& easing = in.choice("easing");
    if (easing == "smooth")
        return ir::smoothstep(x[1], x[2], x[0]);
    if (easing == "linear" && !in.toggle("clamp"))
        return ir::divide(x[0] - x[1], x[2] - x[1]);
    const ir::Value fraction = ir::linearstep(x[1], x[2], x[0]);
    if (easing == "linear")
        return fraction;
    return easing == "ease_in" ? fraction * fraction : 1 - ir::square(1 - fraction);
}

const Declaration remap([] {
    return NodeType{
        .name = "math.remap",
        .title = "Remap",
        .help = "Takes a value from one range to another, such as a noise from -1 to 1 to a roughness. Either range "
                "may run backwards.",
        .keywords = {"map range", "fit", "rescale", "normalise", "ease"},
        .inputs = {port::any("value", 0, {-1, 1}, "The value."),
                   port::any("from_low", -1, {-1, 1}, "The value that becomes to_low."),
                   port::any("from_high", 1, {-1, 1}, "The value that becomes to_high."),
                   port::any("to_low", 0, {-1, 1}, "Where the new range starts."),
                   port::any("to_high", 1, {-1, 1}, "Where it ends."),
                   port::toggle("clamp", true, "Holds the result within the new range. An easing always does."),
                   port::choice("easing", {"linear", "smooth", "ease_in", "ease_out"},
                                "Smooth starts and ends slowly; ease in only starts so, and ease out only ends so.")},
        .outputs = {{"value", PortType::Any, "The value in the new range."}},
        .lower =
            [](Lowering& in) {
                const ir::Values x{remappedFraction(in), in["to_low"], in["to_high"]};
                in.output(x[1] + (x[2] - x[1]) * x[0]);
            },
    };
});

} // namespace
} // namespace loom
