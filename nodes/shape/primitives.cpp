#include "core/ir/hints.h"
#include "nodes/ports.h"
#include "nodes/shape/figure.h"

namespace loom {
namespace {

using ir::component;
using ir::Value;

/// A shape about the origin.
struct Primitive {
    std::string_view function; ///< Of shaders/library/distances.glsl.
    ir::Values measures;
    Value radius;      ///< Of a disc that holds it.
    bool solid = true; ///< It has no hole, so that its edge bends inwards on the whole.
};

Figure placed(Lowering& in, Primitive shape) {
    const Value centre = ir::resize(in["center"], 2);
    const Value turns = in["rotation"] * (1.0 / 360);
    const Value p = turnedInPlane(offsetInTile(in, centre), turns);
    shape.measures.resize(4, in.program().constant(0));
    const Value measures = ir::atPixelCentre(ir::construct(shape.measures));
    const auto edgeWith = [&](Value changed) { return ir::library(shape.function, {ir::atPixelCentre(p), changed}); };
    const Value edge = ir::named("edge", edgeWith(measures));

    Value distance = ir::linearised(component(edge, 2), {p, ir::resize(edge, 2)});
    for (std::size_t i = 0; i < shape.measures.size(); ++i) {
        constexpr double nudge = 1.0 / 4096;
        const Value moved = component(edgeWith(measures + ir::unitVector(in.program(), i, 4) * nudge), 2);
        distance = ir::linearised(distance, {shape.measures[i], (moved - component(edge, 2)) * (1 / nudge)});
    }
    if (shape.solid) {
        // Along an edge that bends inwards, a footprint lies further out than its centre does.
        const Value spread = ir::sumOfComponents(ir::resize(ir::spreadOf(p), 2));
        const Value bendRadius = ir::max(ir::atPixelCentre(shape.radius) + component(edge, 2), ir::sqrt(spread));
        const Value lift = ir::max(spread - ir::spreadOf(distance), 0) * 0.5 / bendRadius;
        const Value none = in.program().constant(0);
        distance = ir::filteredAs(distance, component(edge, 2) + lift, none, {{distance, in.program().constant(1)}});
    }
    return Figure::lone(in, distance, turnedInPlane(ir::resize(edge, 2), -ir::atPixelCentre(turns)), component(edge, 3),
                        {centre, shape.radius});
}

/// `type` with the inputs that place and paint a shape around its own.
NodeType shapeType(NodeType type, const std::string& sizeHelp, Primitive (*describe)(Lowering&)) {
    type.inputs.insert(type.inputs.begin(),
                       {port::vector("center", {0.5, 0.5, 0}, {0, 1}, "Where it lies. Its z is not read."),
                        port::scalar("size", 0.8, {0, 1}, sizeHelp),
                        port::scalar("rotation", 0, {-180, 180}, "In degrees, anticlockwise.")});
    type.inputs = withPaintInputs(std::move(type.inputs));
    type.outputs = figureOutputs();
    type.keywords.insert(type.keywords.end(), {"shape", "sdf"});
    type.lower = [describe](Lowering& in) { outputFigure(in, placed(in, describe(in))); };
    return type;
}

Value halfOf(Lowering& in, std::string_view input) {
    return ir::max(in[input], 0) * 0.5;
}

Value fractionOf(Lowering& in, std::string_view input) {
    return ir::clamp(in[input], 0, 1);
}

InputPort aspectPort() {
    return port::scalar("aspect", 1, {0, 2}, "Its height over its width.");
}

Value halfHeight(Lowering& in, Value halfWidth) {
    return halfWidth * ir::clamp(in["aspect"], 0, 1000);
}

InputPort roundnessPort(double defaultValue) {
    return port::scalar("roundness", defaultValue, {0, 1}, "From sharp corners at 0 to the roundest at 1.");
}

Primitive box(Lowering& in, std::string_view function, Value x, Value y) {
    return {function, {x, y, fractionOf(in, "roundness")}, ir::length(ir::construct({x, y}))};
}

const Declaration circle([] {
    return shapeType({.name = "shape.circle",
                      .title = "Circle",
                      .help = "A disc, or with another aspect an ellipse.",
                      .keywords = {"disc", "ellipse", "oval", "dot"},
                      .inputs = {aspectPort()}},
                     "Its width, in units.", [](Lowering& in) -> Primitive {
                         const Value x = halfOf(in, "size");
                         const Value y = halfHeight(in, x);
                         return {x == y ? "loom_circleEdge" : "loom_ellipseEdge", {x, y}, ir::max(x, y)};
                     });
});

const Declaration rectangle([] {
    return shapeType({.name = "shape.box",
                      .title = "Box",
                      .help = "A square or a rectangle, with sharp or rounded corners.",
                      .keywords = {"square", "rectangle", "rounded"},
                      .inputs = {aspectPort(), roundnessPort(0)}},
                     "Its width, in units.", [](Lowering& in) {
                         const Value x = halfOf(in, "size");
                         return box(in, "loom_boxEdge", x, halfHeight(in, x));
                     });
});

const Declaration line([] {
    return shapeType({.name = "shape.line",
                      .title = "Line",
                      .help = "A straight line along x, with round or square ends.",
                      .keywords = {"capsule", "segment", "bar", "pill"},
                      .inputs = {port::scalar("width", 0.1, {0, 0.5}, "In units."), roundnessPort(1)}},
                     "Its length from end to end, in units.", [](Lowering& in) {
                         const Value x = halfOf(in, "size");
                         return box(in, "loom_boxEdge", x, halfOf(in, "width"));
                     });
});

const Declaration cross([] {
    return shapeType({.name = "shape.cross",
                      .title = "Cross",
                      .help = "Two equal bars at right angles.",
                      .keywords = {"plus", "x"},
                      .inputs = {port::scalar("width", 0.25, {0, 0.5}, "Of each bar, in units."), roundnessPort(0)}},
                     "The length of each bar, in units.", [](Lowering& in) {
                         const Value x = halfOf(in, "size");
                         return box(in, "loom_crossEdge", x, ir::min(halfOf(in, "width"), x));
                     });
});

const Declaration polygon([] {
    return shapeType({.name = "shape.polygon",
                      .title = "Polygon",
                      .help = "A regular polygon, with a corner at the top.",
                      .keywords = {"triangle", "pentagon", "hexagon", "octagon", "ngon"},
                      .inputs = {port::integer("sides", 6, {3, 12}, "How many it has.", {3, 256}), roundnessPort(0)}},
                     "The width of the circle through its corners, in units.", [](Lowering& in) -> Primitive {
                         const Value radius = halfOf(in, "size");
                         const Value unread = in.program().constant(0);
                         return {"loom_polygonEdge",
                                 {radius, in.number(in.integer("sides")), unread, fractionOf(in, "roundness")},
                                 radius};
                     });
});

const Declaration star([] {
    return shapeType(
        {.name = "shape.star",
         .title = "Star",
         .help = "A star, with a tip at the top.",
         .keywords = {"sparkle", "burst", "gear", "flower"},
         .inputs = {port::integer("tips", 5, {2, 16}, "How many it has.", {2, 256}),
                    port::scalar("inner", 0.4, {0, 1},
                                 "How far out its valleys lie, as a share of the way to its tips."),
                    roundnessPort(0)}},
        "The width of the circle through its tips, in units.", [](Lowering& in) -> Primitive {
            const Value radius = halfOf(in, "size");
            return {"loom_starEdge",
                    {radius, in.number(in.integer("tips")), fractionOf(in, "inner"), fractionOf(in, "roundness")},
                    radius};
        });
});

const Declaration ring([] {
    return shapeType(
        {.name = "shape.ring",
         .title = "Ring",
         .help = "A ring, or an arc of one with round ends.",
         .keywords = {"arc", "annulus", "donut", "torus"},
         .inputs = {port::scalar("width", 0.1, {0, 0.5}, "Of its line, in units."),
                    port::scalar("sweep", 360, {0, 360}, "How much of it is drawn about its top, in degrees.")}},
        "Its outer width, in units.", [](Lowering& in) -> Primitive {
            const Value radius = halfOf(in, "size");
            return {"loom_arcEdge",
                    {radius, halfOf(in, "width"), ir::linearstep(0, 360, in["sweep"]) * 0.5},
                    radius,
                    false};
        });
});

} // namespace
} // namespace loom
