#include "core/ir/functions.h"
#include "nodes/ports.h"

#include <numbers>

namespace loom {
namespace {

using ir::Value;

InputPort unitPort() {
    return port::choice("unit", {"radians", "degrees", "turns"}, "Of the angle. A turn is a whole circle.");
}

double perTurn(const Lowering& in) {
    const std::string& unit = in.choice("unit");
    return unit == "radians" ? 2 * std::numbers::pi : (unit == "degrees" ? 360 : 1);
}

template <Value (*operation)(Value)>
NodeType ofAngle(NodeType type, std::string result) {
    type.keywords.emplace_back("trigonometry");
    type.inputs = {port::any("value", 0, {-2, 2}, "The value."), unitPort()};
    type.outputs = {{"value", PortType::Any, std::move(result)}};
    type.lower = [](Lowering& in) { in.output(operation(in["value"] * (1 / perTurn(in)))); };
    return type;
}

template <Value (*operation)(Value)>
NodeType toAngle(NodeType type, std::string result) {
    NodeType inverse = ofAngle<operation>(std::move(type), std::move(result));
    inverse.lower = [](Lowering& in) { in.output(operation(in["value"]) * perTurn(in)); };
    return inverse;
}

const Declaration sine([] {
    return ofAngle<ir::sine>({"math.sin", "Sine", "A smooth wave that rises through 0 at 0.", {"wave", "oscillate"}},
                             "From -1 to 1.");
});

const Declaration cosine([] {
    return ofAngle<ir::cosine>({"math.cos", "Cosine", "A smooth wave with a crest at 0.", {"wave", "oscillate"}},
                               "From -1 to 1.");
});

const Declaration tangent([] {
    return ofAngle<ir::tangent>({"math.tan", "Tangent", "The slope of a line at an angle.", {"slope"}},
                                "Any number, up to 1e9 in size.");
});

const Declaration arcsine([] {
    return toAngle<ir::arcsine>(
        {"math.asin", "Arcsine", "The angle with this sine. Values beyond -1 and 1 count as those.", {"inverse sine"}},
        "Within a quarter turn of zero.");
});

const Declaration arccosine([] {
    return toAngle<ir::arccosine>({"math.acos",
                                   "Arccosine",
                                   "The angle with this cosine. Values beyond -1 and 1 count as those.",
                                   {"inverse cosine"}},
                                  "From zero to half a turn.");
});

const Declaration arctangent([] {
    return toAngle<ir::arctangent>(
        {"math.atan", "Arctangent", "The angle of a line with this slope.", {"inverse tangent"}},
        "Within a quarter turn of zero.");
});

const Declaration angle([] {
    return NodeType{
        .name = "math.atan2",
        .title = "Angle of x and y",
        .help = "The angle of the direction (x, y), anticlockwise from the x axis. It jumps on the opposite side.",
        .keywords = {"arctangent", "polar", "heading", "trigonometry"},
        .inputs = {port::scalar("y", 0, {-1, 1}, "Upwards."), port::scalar("x", 1, {-1, 1}, "To the right."),
                   unitPort()},
        .outputs = {{"value", PortType::Scalar, "Within half a turn of zero."}},
        .lower =
            [](Lowering& in) {
                in.output(ir::angle(ir::construct({in["x"], in["y"]})) * perTurn(in));
            },
    };
});

} // namespace
} // namespace loom
