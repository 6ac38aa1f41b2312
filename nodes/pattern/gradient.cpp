#include "core/ir/functions.h"
#include "nodes/ports.h"
#include "nodes/shape/minified.h"

namespace loom {
namespace {

using ir::component;
using ir::Value;

/// How far along the gradient an offset lies, in sizes.
Value progress(const std::string& layout, Value p) {
    if (layout == "linear")
        return component(p, 0) + 0.5;
    if (layout == "radial")
        return ir::length(p) * 2;
    const Value folded = ir::abs(p);
    return (layout == "box" ? ir::max(component(folded, 0), component(folded, 1)) : ir::sumOfComponents(folded)) * 2;
}

void lowerGradient(Lowering& in) {
    const std::string& layout = in.choice("layout");
    const Value turns = in["rotation"] * (1.0 / 360);
    const auto draw = [&](Value offset) {
        if (layout == "angular")
            return ir::fract(ir::seamlessAngle(offset) - turns);
        const Value perSize = 1 / ir::max(in["size"], 1e-6);
        const Value t = progress(layout, (layout == "radial" ? offset : turnedInPlane(offset, turns)) * perSize);
        const std::string& beyond = in.choice("beyond");
        if (beyond == "clamp")
            return ir::linearstep(0, 1, t);
        return beyond == "repeat" ? ir::fract(t) : ir::triangle(t * 0.5);
    };
    const Value value = drawnAbout(in, ir::resize(in["center"], 2), draw);
    in.output(ir::within(in.toggle("invert") ? 1 - value : value, 0, 1));
}

const Declaration gradient([] {
    return NodeType{
        .name = "pattern.gradient",
        .title = "Gradient",
        .help = "An even rise from 0 to 1: along a line, out from a centre, or around it.",
        .keywords = {"linear", "radial", "angular", "conic", "box", "diamond", "fade", "falloff", "pyramid"},
        .inputs = {port::choice("layout", {"linear", "radial", "angular", "box", "diamond"},
                                "Linear rises along x, and angular anticlockwise from it. The others rise outwards."),
                   port::vector("center", {0.5, 0.5, 0}, {0, 1}, "Its middle. Its z is not read."),
                   port::scalar("size", 1, {0, 2}, "Its whole width, in units."),
                   port::scalar("rotation", 0, {-180, 180}, "In degrees, anticlockwise."),
                   port::choice("beyond", {"clamp", "repeat", "mirror"}, "What it does past its ends."),
                   port::toggle("invert", false, "Makes it fall from 1 to 0.")},
        .outputs = {{"value", PortType::Scalar, "From 0 to 1."}},
        .lower = lowerGradient,
    };
});

} // namespace
} // namespace loom
