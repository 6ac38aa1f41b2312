#include "core/ir/deferred.h"
#include "core/ir/functions.h"
#include "core/ir/space.h"
#include "nodes/space/blur.h"

namespace loom {
namespace {

using ir::Value;

InputPort heightPort() {
    return port::scalar("height", 0, {-1, 1},
                        "The relief. A jump in it has no slope, so blur or smooth a hard mask first.");
}

InputPort strengthPort() {
    return port::scalar("strength", 1, {0, 2}, "What the height is multiplied by, to be in units of position.");
}

Value slopeOf(Lowering& in) {
    const Value gradient = ir::gradient(in["height"]);
    return gradient * in["strength"];
}

/// The part of a slope that lies in the surface.
Value alongSurface(Value slope) {
    const Value normal = ir::surfaceNormal(slope.program());
    return slope - normal * ir::dot(normal, slope);
}

Value bumpedNormal(Value slope) {
    return ir::normalize(ir::surfaceNormal(slope.program()) - alongSurface(slope));
}

const Declaration gradient([] {
    return NodeType{
        .name = "surface.gradient",
        .title = "Gradient of height",
        .help = "The direction in which a number rises fastest, as long as it rises by per unit.",
        .keywords = {"derivative", "slope", "uphill", "flow"},
        .inputs = {heightPort(), strengthPort()},
        .outputs = {{"vector", PortType::Vector, "The rise along x, y and z."}},
        .lower = [](Lowering& in) { in.output(slopeOf(in)); },
    };
});

const Declaration normal([] {
    return NodeType{
        .name = "surface.normal",
        .title = "Normal from height",
        .help = "The way that a relief faces. The material's own bump needs none of this: it follows from its height.",
        .keywords = {"bump", "normal map", "height to normal"},
        .inputs = {heightPort(), strengthPort(),
                   port::choice("convention", {"opengl", "directx"},
                                "Of the colour: green is up in OpenGL, and down in DirectX.")},
        .outputs = {{"vector", PortType::Vector, "The surface's normal, tilted by the relief. Its length is 1."},
                    {"color", PortType::Color,
                     "The normal map of a flat texture, as data: level ground is (0.5, 0.5, 1)."}},
        .lower =
            [](Lowering& in) {
                const Value slope = slopeOf(in);
                in.output(bumpedNormal(slope));
                const double up = in.choice("convention") == "opengl" ? -1 : 1;
                const Value flat =
                    ir::construct({-ir::component(slope, 0), ir::component(slope, 1) * up, in.program().constant(1)});
                in.output(ir::normalize(flat) * 0.5 + 0.5);
            },
    };
});

const Declaration slope([] {
    return NodeType{
        .name = "surface.slope",
        .title = "Slope",
        .help = "How steep a relief is, and how much it faces one way: masks for rock on cliffs, or dust and moss on "
                "ledges.",
        .keywords = {"steepness", "incline", "facing", "aspect", "snow", "direction mask"},
        .inputs = {heightPort(), strengthPort(),
                   port::vector("direction", {0, 1, 0}, {-1, 1}, "The way that the facing mask looks for.")},
        .outputs = {{"value", PortType::Scalar, "0 on level ground, 0.5 at 45 degrees and 1 on a wall."},
                    {"facing", PortType::Scalar,
                     "1 where it faces the direction squarely, and 0 from a right angle on."}},
        .lower =
            [](Lowering& in) {
                const Value rise = slopeOf(in);
                in.output(ir::arctangent(ir::length(alongSurface(rise))) * 4);
                const Value direction = ir::normalize(in["direction"]);
                in.output(ir::clamp(ir::dot(bumpedNormal(rise), direction), 0, 1));
            },
    };
});

const Declaration cavity([] {
    return NodeType{
        .name = "surface.cavity",
        .title = "Cavity and edges",
        .help = "Finds where a relief lies below or above its surroundings: masks for dirt in cracks, and for wear on "
                "edges. It sees jumps too.",
        .keywords = {"curvature", "occlusion", "ao", "crevice", "convex", "concave", "wear", "high pass"},
        .inputs =
            withBlurInputs({port::scalar("height", 0, {-1, 1}, "The relief."),
                            port::scalar("radius", 0.03, {0, 0.2}, "How far its surroundings reach, in units."),
                            port::scalar("strength", 4, {0, 20}, "What the difference in height is multiplied by.")}),
        .outputs = {{"cavity", PortType::Scalar, "From 0 to 1, in hollows."},
                    {"edges", PortType::Scalar, "From 0 to 1, on ridges."},
                    {"curvature", PortType::Scalar, "Both, unclamped: below zero in hollows."}},
        .lower =
            [](Lowering& in) {
                const Value height = in["height"];
                const Value smooth = blurOf(in, height);
                const Value relief = ir::detail(height, smooth) * in["strength"];
                in.output(ir::clamp(-relief, 0, 1));
                in.output(ir::clamp(relief, 0, 1));
                in.output(relief);
            },
    };
});

} // namespace
} // namespace loom
