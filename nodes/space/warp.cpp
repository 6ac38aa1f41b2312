#include "core/ir/deferred.h"
#include "core/ir/functions.h"
#include "core/ir/space.h"
#include "nodes/ports.h"

namespace loom {
namespace {

void readAt(Lowering& in, ir::Value where) {
    in.output(ir::at(in["source"], ir::named("p", where)));
}

const Declaration warp([] {
    return NodeType{
        .name = "space.warp",
        .title = "Warp",
        .help = "Reads its source, which may be any subgraph, at the position plus an offset.",
        .keywords = {"distort", "displace", "domain", "offset"},
        .inputs = {port::any("source", 0, {0, 1}, "What is warped."),
                   port::vector("offset", {0, 0, 0}, {-1, 1}, "How far to look, in units.")},
        .outputs = {{"value", PortType::Any, "The warped source."}},
        .lower = [](Lowering& in) { readAt(in, in.position() + in["offset"]); },
    };
});

const Declaration directionalWarp([] {
    return NodeType{
        .name = "space.directional_warp",
        .title = "Directional warp",
        .help = "Pushes its source one way, by as much as a number says at each place.",
        .keywords = {"distort", "displace", "shear", "smear", "slide"},
        .inputs = {port::any("source", 0, {0, 1}, "What is warped."),
                   port::scalar("amount", 0, {-1, 1}, "How much each place is pushed. Wire a noise to it."),
                   port::scalar("strength", 0.1, {0, 0.5}, "How far an amount of 1 pushes, in units."),
                   port::scalar("angle", 0, {-180, 180}, "Which way, in degrees anticlockwise from the x axis.")},
        .outputs = {{"value", PortType::Any, "The warped source."}},
        .lower =
            [](Lowering& in) {
                const ir::Values x{in["amount"], in["angle"] * (1.0 / 360), in["strength"]};
                readAt(in, in.position() - ir::resize(ir::fromPolar(x[1], x[2]), 3) * x[0]);
            },
    };
});

const Declaration gradientWarp([] {
    return NodeType{
        .name = "space.gradient_warp",
        .title = "Gradient warp",
        .help = "Slides its source down the slopes of a height, so that it seems to flow off the hills.",
        .keywords = {"slope", "distort", "refract", "flow", "melt"},
        .inputs = {port::any("source", 0, {0, 1}, "What is warped."),
                   port::scalar("height", 0, {-1, 1}, "The landscape. A smooth one serves best."),
                   port::scalar("strength", 0.01, {-0.05, 0.05}, "How far a slope of 1 moves the source, in units."),
                   port::dimensions(2, {2, 3}, "2 moves it along x and y only. 3 suits solid textures.")},
        .outputs = {{"value", PortType::Any, "The warped source."}},
        .lower =
            [](Lowering& in) {
                const auto dimensions = static_cast<ir::Width>(in.integer("dimensions"));
                const ir::Value slope = ir::resize(ir::resize(ir::gradient(in["height"]), dimensions), 3);
                readAt(in, in.position() + slope * in["strength"]);
            },
    };
});

void lowerTwirl(Lowering& in) {
    ir::Value offset = ir::resize(in.position() - in["center"], 2);
    ir::Value radius = ir::abs(in["radius"]);
    if (in.tiles()) {
        offset = offset - ir::cellIndex(offset + 0.5);
        if (!radius.known() || radius->data[0] > 0.5F)
            in.warn(DiagnosticCode::AdjustedToTile, "The radius is held to 0.5, so that the graph tiles.");
        radius = ir::min(radius, 0.5);
    }
    const ir::Value fraction = ir::smoothstep(radius, 0, ir::length(offset));
    const ir::Value turns = fraction * (in["angle"] * (-1.0 / 360));
    const ir::Value ofX = ir::fromPolar(turns, ir::component(offset, 0));
    const ir::Value turned = ofX + ir::fromPolar(turns + 0.25, ir::component(offset, 1));
    readAt(in, in.position() + ir::resize(turned - offset, 3));
}

const Declaration twirl([] {
    return NodeType{
        .name = "space.twirl",
        .title = "Twirl",
        .help = "Winds its source round a point: most at the centre, and not at all from the radius on.",
        .keywords = {"swirl", "twist", "vortex", "spiral", "whirl", "knot"},
        .inputs = {port::any("source", 0, {0, 1}, "What is twirled."),
                   port::scalar("angle", 180, {-720, 720}, "How far the centre turns, in degrees anticlockwise."),
                   port::scalar("radius", 0.5, {0, 1}, "How far the twirl reaches, in units."),
                   port::vector("center", {0.5, 0.5, 0}, {0, 1}, "Its middle.")},
        .outputs = {{"value", PortType::Any, "The twirled source."}},
        .lower = lowerTwirl,
    };
});

const Declaration sample([] {
    return NodeType{
        .name = "space.sample",
        .title = "Sample at",
        .help = "Reads its source, which may be any subgraph, at a position of your own making.",
        .keywords = {"evaluate", "lookup", "coordinates", "uv", "mapping", "custom"},
        .inputs = {port::any("source", 0, {0, 1}, "What is read."),
                   port::vector("position", {0.5, 0.5, 0}, {0, 1}, "Where to read it.")},
        .outputs = {{"value", PortType::Any, "The source as it is there."}},
        .lower = [](Lowering& in) { readAt(in, in["position"]); },
    };
});

void lowerTriplanar(Lowering& in) {
    // A plane that would count for less than this is not evaluated.
    constexpr double negligible = 0.002;
    const ir::Value facing = ir::abs(ir::surfaceNormal(in.program()));
    const ir::Value most =
        ir::max(ir::max(ir::component(facing, 0), ir::component(facing, 1)), ir::component(facing, 2));
    const ir::Value weights =
        ir::max(ir::power(ir::divide(facing, most), ir::clamp(in["sharpness"], 0, 1000)) - negligible, 0);
    const ir::Value total = ir::inverse(ir::sumOfComponents(weights));
    const ir::Value place = in.position() * in.repeats(in["scale"], "The scale", 1, 0);
    const ir::Value source = in["source"];

    constexpr std::array<std::array<std::size_t, 2>, 3> planes{{{2, 1}, {0, 2}, {0, 1}}};
    ir::Value blend = in.program().constant(0);
    for (std::size_t axis = 0; axis < planes.size(); ++axis) {
        const ir::Value flat =
            ir::construct({ir::component(place, planes[axis][0]), ir::component(place, planes[axis][1])});
        const ir::Value weight = ir::component(weights, axis) * total;
        blend = blend + ir::at(source, ir::named("p", ir::resize(flat, 3))) * weight;
    }
    const ir::SymbolicInterval ends = ir::measureBounds(source);
    in.output(ir::within(blend, ends.low, ends.high));
}

const Declaration triplanar([] {
    return NodeType{
        .name = "space.triplanar",
        .title = "Triplanar",
        .help = "Projects a flat source on to a solid along x, y and z, and blends the three by the way that the "
                "surface faces. A mesh then needs no UVs.",
        .keywords = {"box", "projection", "cube", "mapping", "3d"},
        .inputs = {port::any("source", 0, {0, 1}, "A flat texture."),
                   port::scalar("scale", 1, {0, 8}, "How many times finer it becomes."),
                   port::scalar("sharpness", 4, {1, 32},
                                "The higher, the narrower the band in which two planes blend.")},
        .outputs = {{"value", PortType::Any, "The projected source."}},
        .lower = lowerTriplanar,
    };
});

} // namespace
} // namespace loom
