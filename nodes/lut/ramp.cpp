#include "nodes/lut/edges.h"
#include "nodes/ports.h"

namespace loom {
namespace {

/// Which of a ramp's channels to look up.
struct Lanes {
    std::size_t first = 0;
    ir::Width count = 1;
};

ir::Values placesOf(Lowering& in, const Ramp& ramp) {
    ir::Values places;
    for (const Ramp::Piece& piece : ramp.pieces())
        places.push_back(in.number(piece.at));
    return places;
}

ir::Value lookUp(const Ramp& ramp, const ir::Values& places, ir::Value value, Lanes lanes) {
    const auto number = [&](const Ramp::Channels& channels) {
        const auto lane = [&](std::size_t i) { return static_cast<float>(channels[(lanes.first + i) % 4]); };
        return value.program().number(ir::eachLane(lane), lanes.count);
    };
    const bool oklab = ramp.interpolation() == Interpolation::Oklab;
    const Interpolation interpolation = oklab && lanes.count == 1 ? Interpolation::Linear : ramp.interpolation();
    ir::Values levels;
    for (const Ramp::Piece& piece : ramp.pieces())
        levels.push_back(number(piece.level));
    const ir::Values edges = edgesBetween(places, value, interpolation);
    ir::Value total = sumOfEdges(levels, edges);
    if (interpolation == Interpolation::Spline || interpolation == Interpolation::Oklab) {
        const ir::Values fractions = edgesBetween(places, value, Interpolation::Linear);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const Ramp::Piece& piece = ramp.pieces()[i + 1];
            total = total + number(piece.lean) * (fractions[i] - edges[i]);
            total = total + number(piece.bulge) * (fractions[i] * (1 - fractions[i]));
        }
    }
    const ir::Value least = number(ramp.least());
    const ir::Value most = number(ramp.most());
    return interpolation == Interpolation::Oklab ? ir::clamp(total, least, most) : ir::within(total, least, most);
}

void lowerRamp(Lowering& in) {
    const Ramp ramp(in.stops("stops"), interpolationNamed(in.choice("interpolation")));
    const ir::Value value = in["value"];
    const ir::Values places = placesOf(in, ramp);
    in.output(lookUp(ramp, places, value, {0, 3}));
    in.output(lookUp(ramp, places, value, {3, 1}));
}

const Declaration ramp([] {
    return NodeType{
        .name = "lut.ramp",
        .title = "Colour ramp",
        .help = "Turns a number into a colour. The colours of the first and the last stop extend beyond them.",
        .keywords = {"gradient map", "color ramp", "colorize", "lut", "palette"},
        .inputs = {port::scalar("value", 0.5, {0, 1}, "The number to look up."),
                   port::choice("interpolation", {interpolationNames.begin(), interpolationNames.end()},
                                "Linear blends in linear light. Constant holds the last stop at or below the value. "
                                "Smooth eases out of and into each stop. Spline runs through them with no corner and "
                                "no overshoot. Oklab takes steps that look even."),
                   {"stops", PortType::Stops, Stops{{0, {0, 0, 0}}, {1, {1, 1, 1}}},
                    "The colours, each at a place in the value's own units."}},
        .outputs = {{"color", PortType::Color, "The colour."}, {"alpha", PortType::Scalar, "The stops' alpha."}},
        .lower = lowerRamp,
    };
});

void lowerCurve(Lowering& in) {
    const Ramp curve(in.points("points"), interpolationNamed(in.choice("interpolation")));
    const ir::Value value = in["value"];
    const ir::Values places = placesOf(in, curve);
    ir::Values results;
    for (std::size_t lane = 0; lane < value->width; ++lane) {
        const ir::Value part = ir::component(value, lane);
        const bool repeated = lane > 0 && part == ir::component(value, 0);
        results.push_back(repeated ? results.front() : lookUp(curve, places, part, {}));
    }
    in.output(ir::construct(results));
}

const Declaration curve([] {
    return NodeType{
        .name = "lut.curve",
        .title = "Curve",
        .help =
            "Reshapes a number, or each channel of a colour, by a curve that you draw. It is level beyond its ends.",
        .keywords = {"curves", "float curve", "rgb curves", "tone", "profile", "remap", "lut"},
        .inputs = {port::any("value", 0.5, {0, 1}, "What to look up."),
                   port::choice("interpolation", {"spline", "linear", "constant", "smooth"},
                                "Spline runs through the points with no corner and no overshoot. Constant holds the "
                                "last point at or below the value. Smooth eases out of and into each point."),
                   {"points", PortType::Curve, PointList{{0, 0}, {1, 1}},
                    "Each is a value, in its own units, and the result there."}},
        .outputs = {{"value", PortType::Any, "The height of the curve."}},
        .lower = lowerCurve,
    };
});

void lowerSwatches(Lowering& in) {
    const Swatches& rows = in.swatches("swatches");
    const Interpolation interpolation = interpolationNamed(in.choice("interpolation"));
    const auto edgesOf = [&](std::string_view input, std::size_t count) {
        const std::size_t parts = interpolation == Interpolation::Constant ? count : count - 1;
        ir::Values places{in.program().constant(0)};
        for (std::size_t i = 1; i < count; ++i)
            places.push_back(in.program().constant(static_cast<double>(i) / static_cast<double>(parts)));
        return edgesBetween(places, in[input], interpolation);
    };
    const std::vector axes{edgesOf("x", rows[0].size()), edgesOf("y", rows.size())};
    ir::Values colors;
    ir::Values alphas;
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
        for (const Color& color : *row) {
            colors.push_back(in.number(color));
            alphas.push_back(in.number(color.alpha));
        }
    }
    in.output(lookUpInGrid(colors, axes));
    in.output(lookUpInGrid(alphas, axes));
}

const Declaration swatches([] {
    return NodeType{
        .name = "lut.swatches",
        .title = "2D colour table",
        .help = "Turns two numbers into a colour, as height and moisture pick the colour of a landscape.",
        .keywords = {"2d lut", "2d ramp", "biome", "palette", "four corner gradient", "color table"},
        .inputs = {port::scalar("x", 0.5, {0, 1}, "From 0 at the left of the table to 1 at its right."),
                   port::scalar("y", 0.5, {0, 1}, "From 0 at the bottom of the table to 1 at its top."),
                   port::choice("interpolation", {"linear", "constant", "smooth"},
                                "Linear and smooth blend the swatches. Constant gives each an equal cell."),
                   {"swatches", PortType::Swatches, Swatches{{{0, 1, 0}, {1, 1, 0}}, {{0, 0, 0}, {1, 0, 0}}},
                    "Rows of colours, from the top."}},
        .outputs = {{"color", PortType::Color, "The colour."}, {"alpha", PortType::Scalar, "The swatches' alpha."}},
        .lower = lowerSwatches,
    };
});

} // namespace
} // namespace loom
