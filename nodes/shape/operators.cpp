#include "core/ir/hints.h"
#include "nodes/ports.h"
#include "nodes/shape/figure.h"

namespace loom {
namespace {

using ir::Value;

/// The distance follows the nearer edge across the pixel, as that of a single shape does. Two edges that face away from
/// each other leave a sliver, and the filter needs its thickness to let it grow faint.
Figure intersection(const Figure& a, const Figure& b, Value smoothing) {
    const ir::Values x{ir::atPixelCentre(a.distance), ir::atPixelCentre(b.distance)};
    const Value lead = ir::linearstep(-smoothing, smoothing, x[0] - x[1]);
    const Value larger = ir::max(x[0], x[1]) + ir::square(1 - ir::abs(lead * 2 - 1)) * (smoothing * 0.25);
    const Value fraction = ir::atPixelCentre(lead);
    const Value distance = ir::linearised(ir::linearised(larger, {a.distance, fraction}), {b.distance, 1 - fraction});

    const Value opposed = ir::linearstep(-0.5, -0.9, ir::dot(a.normal, b.normal));
    const Value sliver = ir::max(-(x[0] + x[1]), 0) / ir::max(opposed, 1e-6) + ir::step(opposed, 0) * ir::farAway;
    const Value first = ir::step(0.5, fraction);
    return {ir::named("distance", distance), ir::mix(b.normal, a.normal, fraction),
            ir::min(ir::min(a.thickness, b.thickness), sliver), a.gap * first + b.gap * (1 - first),
            a.extent ? a.extent : b.extent};
}

Figure unionOf(const Figure& a, const Figure& b, Value smoothing) {
    const Figure outsideA = a.inverted();
    Figure figure = intersection(outsideA, b.inverted(), smoothing).inverted();
    if (a.extent && b.extent) {
        const Value apart = b.extent->centre - a.extent->centre;
        const Value larger = ir::max(a.extent->radius, b.extent->radius);
        figure.extent = {a.extent->centre + apart * 0.5, larger + ir::length(apart) * 0.5 + smoothing * 0.25};
    }
    return figure;
}

void lowerBoolean(Lowering& in) {
    const Figure a = Figure::of(in["a"]);
    const Figure b = Figure::of(in["b"]);
    const Value smoothing = ir::max(in["smoothing"], 0);
    const std::string& operation = in.choice("operation");
    outputFigure(in, operation == "union" ? unionOf(a, b, smoothing)
                                          : intersection(a, operation == "difference" ? b.inverted() : b, smoothing));
}

InputPort distancePort(std::string name, double defaultValue) {
    return port::scalar(std::move(name), defaultValue, {-1, 1},
                        "The distance output of a shape, or any value that is negative inside.");
}

InputPort growPort() {
    return port::scalar("grow", 0, {-0.2, 0.2}, "Moves the edge outwards first, in units.");
}

Figure grownInput(Lowering& in) {
    const Figure figure = Figure::of(in["distance"]);
    return figure.grown(in["grow"]);
}

const Declaration boolean([] {
    return NodeType{
        .name = "shape.boolean",
        .title = "Boolean",
        .help = "Joins two shapes, keeps what they share, or cuts one out of the other. Wire their distances to it.",
        .keywords = {"union", "intersection", "difference", "subtract", "smooth", "merge", "csg", "sdf"},
        .inputs = withPaintInputs(
            {distancePort("a", 1), distancePort("b", 1),
             port::choice("operation", {"union", "intersection", "difference"}, "A difference is a without b."),
             port::scalar("smoothing", 0, {0, 0.3}, "How far from where they meet the two edges blend, in units.")}),
        .outputs = figureOutputs(),
        .lower = lowerBoolean,
    };
});

const Declaration fill([] {
    return NodeType{
        .name = "shape.fill",
        .title = "Fill or outline",
        .help = "Turns a distance into a mask. Lines that are thinner than a pixel fade with their width.",
        .keywords = {"stroke", "contour", "edge", "offset", "dilate", "erode", "sdf"},
        .inputs = withPaintInputs({distancePort("distance", 1), growPort()}),
        .outputs = figureOutputs(),
        .lower = [](Lowering& in) { outputFigure(in, grownInput(in)); },
    };
});

const Declaration bevel([] {
    return NodeType{
        .name = "shape.bevel",
        .title = "Bevel",
        .help = "Turns a distance into a height that rises from the shape's edge.",
        .keywords = {"emboss", "chamfer", "dome", "height", "sdf"},
        .inputs = {distancePort("distance", 1), growPort(),
                   port::scalar("width", 0.1, {0, 0.5}, "How far in from the edge it reaches 1, in units."),
                   port::choice("profile", {"linear", "round", "smooth"},
                                "Linear is a chamfer. Round levels off at the top, and smooth at the foot as well.")},
        .outputs = {{"value", PortType::Scalar, "From 0 outside to 1."}},
        .lower =
            [](Lowering& in) {
                const Figure figure = grownInput(in);
                in.output(maskOf(in, figure, {.softness = ir::max(in["width"], 0), .profile = in.choice("profile")}));
            },
    };
});

} // namespace
} // namespace loom
