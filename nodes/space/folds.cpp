#include "core/ir/fold.h"
#include "core/ir/functions.h"
#include "core/ir/space.h"
#include "nodes/ports.h"

// Each node here folds space at boundaries. It names the boundaries with splitAtBoundaries(), and picks a side with
// cellIndex(), so that the filter sees a plain shift or reflection on either side.
namespace loom {
namespace {

using ir::Value;

Value along(Lowering& in, std::size_t axis) {
    return ir::component(in.position(), axis);
}

/// From 0 to 1 within each unit, and back again in every other one if it is `mirrored`.
Value withinCell(Value coordinate, bool mirrored) {
    const Value cell = ir::cellIndex(coordinate);
    const Value inside = coordinate - cell;
    const Value odd = cell - ir::cellIndex(cell * 0.5) * 2;
    return ir::within(mirrored ? odd + inside * (1 - odd * 2) : inside, 0, 1);
}

/// The number of an octave, which gives a copy its own random numbers. In a tiling graph, these repeat with it.
Value lookOfCopy(Lowering& in, Value counts) {
    Value cell = ir::cellIndex(ir::resize(in.position(), counts->width));
    if (in.tiles()) {
        const Value period = ir::resize(ir::resize(ir::abs(counts), 2), counts->width) * ir::period(in.program());
        cell = cell - ir::cellIndex((cell + 0.5) / period) * period;
    }
    return ir::library("loom_variation", {cell, keyOfSeed(in)});
}

void lowerRepeat(Lowering& in) {
    ir::Program& program = in.program();
    const auto dimensions = static_cast<ir::Width>(in.integer("dimensions"));
    const bool mirrored = in.toggle("mirror");
    const ir::Boundary boundary = mirrored ? ir::Boundary::Mirror : ir::Boundary::Joint;
    const double least = mirrored ? 2 : 1;
    ir::Values counts{in.repeats(in["columns"], "The count of columns", least, least),
                      in.repeats(in["rows"], "The count of rows", least, least)};
    if (dimensions == 3)
        counts.push_back(in["layers"]);

    ir::Values inside(3, program.constant(0));
    for (std::size_t axis = 0; axis < dimensions; ++axis)
        inside[axis] = withinCell(along(in, axis), mirrored);
    const Value source = in["source"];
    const Value place = ir::named("p", ir::construct(inside));
    Value field =
        in.toggle("vary") ? ir::at(source, place, lookOfCopy(in, ir::construct(counts))) : ir::at(source, place);
    field = ir::splitAtBoundaries(field, 0, boundary);

    Value offset = in["row_offset"];
    if (in.tiles())
        offset = in.repeats(offset * counts[1], "The shift over all rows", 1, 0) / counts[1];
    const Value shift = ir::cellIndex(along(in, 1)) * offset;
    const Value shifted = in.position() - ir::unitVector(program, 0) * (shift - ir::cellIndex(shift + 1e-3));
    field = ir::at(field, shifted);
    for (std::size_t axis = 1; axis < dimensions; ++axis)
        field = ir::splitAtBoundaries(field, axis, boundary);

    const Value rowsDiffer = in.toggle("vary") ? program.constant(1) : ir::step(1e-3, ir::triangle(offset));
    field = ir::averagedOverCells(field, dimensions, rowsDiffer);
    in.output(ir::at(field, ir::named("cell", in.position() * ir::resize(ir::construct(counts), 3))));
}

const Declaration repeat([] {
    return NodeType{
        .name = "space.repeat",
        .title = "Repeat",
        .help = "Shrinks the unit square of its source, and lays copies of it side by side.",
        .keywords = {"tile", "array", "grid", "copies", "wrap", "instance"},
        .inputs = {port::any("source", 0, {0, 1}, "What is repeated."),
                   port::scalar("columns", 4, {1, 32}, "Copies per unit along x."),
                   port::scalar("rows", 4, {1, 32}, "Copies per unit along y."),
                   port::scalar("row_offset", 0, {0, 1},
                                "How far each row is shifted from the last. 0.5 is as bricks are."),
                   port::toggle("mirror", false, "Flips every other copy, so that any source joins up."),
                   port::toggle("vary", false, "Gives the noises and random patterns in each copy another look."),
                   port::seed(), port::dimensions(2, {2, 3}, "3 repeats the unit cube, for solid textures."),
                   port::scalar("layers", 4, {1, 32}, "In 3 dimensions: copies per unit along z.")},
        .outputs = {{"value", PortType::Any, "The copies."}},
        .lower = lowerRepeat,
    };
});

/// `source` with the side above zero of one axis shown on both sides.
Value mirroredAtZero(Lowering& in, Value source, std::size_t axis) {
    // A tiling graph has a mirror at every half unit. In any other, only the boundary at zero is one.
    const double boundariesPerUnit = in.tiles() && axis < 2 ? 2 : 1.0 / 64;
    const Value x = along(in, axis);
    const Value below = ir::max(ir::min(ir::cellIndex(x), 0), -1);
    const Value folded = boundariesPerUnit == 2 ? withinCell(x * 2, true) * 0.5 : x * (below * 2 + 1);
    ir::Values place{along(in, 0), along(in, 1), along(in, 2)};
    place[axis] = folded;
    return ir::splitAtBoundaries(ir::at(source, ir::construct(place)), axis, ir::Boundary::Mirror, boundariesPerUnit);
}

void lowerMirror(Lowering& in) {
    const Value centre = in["center"];
    const std::string& axes = in.choice("axes");
    const double side = in.toggle("flip") ? 1 : -1;
    Value field = ir::at(in["source"], ir::named("p", centre + in.position() * side));
    for (const char letter : axes)
        field = mirroredAtZero(in, field, static_cast<std::size_t>(letter - 'x'));
    in.output(ir::at(field, (in.position() - centre) * side));
}

const Declaration mirror([] {
    return NodeType{
        .name = "space.mirror",
        .title = "Mirror",
        .help = "Makes its source symmetrical, by showing one side of it on both.",
        .keywords = {"symmetry", "reflect", "flip", "fold", "bookmatch"},
        .inputs = {port::any("source", 0, {0, 1}, "What is mirrored."),
                   port::choice("axes", {"x", "y", "xy", "z", "xyz"},
                                "x mirrors left and right, and y below and above."),
                   port::vector("center", {0.5, 0.5, 0}, {0, 1}, "A point that the mirrors pass through."),
                   port::toggle("flip", false,
                                "Keeps the right or upper side, in the place of the left or lower one.")},
        .outputs = {{"value", PortType::Any, "The mirrored source."}},
        .lower = lowerMirror,
    };
});

/// The node's `count`, whole and at least 1, so that the last sector meets the first.
Value sectorsOf(Lowering& in) {
    if (in.tiles())
        in.warn(DiagnosticCode::DoesNotTile, "It goes round one centre, so it does not tile.");
    return ir::max(ir::cellIndex(in["count"] + 0.5), 1);
}

/// A position with these x and y, and the z of the present one.
Value onPlane(Lowering& in, Value xy) {
    return ir::named("p", ir::construct({ir::component(xy, 0), ir::component(xy, 1), along(in, 2)}));
}

/// The way round the node's centre, in turns clockwise from the top, and the distance from it.
ir::Values polarPlace(Lowering& in, Value centre) {
    const Value offset = ir::resize(in.position(), 2) - centre;
    return {ir::seamlessAngle(ir::construct({ir::component(offset, 1), ir::component(offset, 0)})), ir::length(offset)};
}

/// The other way.
Value planePlace(Lowering& in, Value centre, Value turns, Value distance) {
    return onPlane(in, centre + ir::fromPolar(0.25 - turns, distance));
}

void lowerKaleidoscope(Lowering& in) {
    const Value wedges = sectorsOf(in) * 2;
    const Value centre = ir::resize(in["center"], 2);
    const Value first = in["rotation"] * (-1.0 / 360);
    const Value turns = withinCell(along(in, 0), true) / wedges + first;
    const Value wedge = ir::at(in["source"], planePlace(in, centre, turns, along(in, 1)));
    const ir::Values polar = polarPlace(in, centre);
    const Value place = onPlane(in, ir::construct({(polar[0] - first) * wedges, polar[1]}));
    in.output(ir::at(ir::splitAtBoundaries(wedge, 0, ir::Boundary::Mirror), place));
}

const Declaration kaleidoscope([] {
    return NodeType{
        .name = "space.kaleidoscope",
        .title = "Kaleidoscope",
        .help = "Mirrors one wedge of its source all round a centre. With a count of 1 it is a mirror at any angle.",
        .keywords = {"radial", "symmetry", "mandala", "rosette", "snowflake", "mirror"},
        .inputs = {port::any("source", 0, {0, 1}, "What is mirrored."),
                   port::scalar("count", 6, {1, 16}, "Of mirrors, and so of petals. It is rounded."),
                   port::scalar(
                       "rotation", 0, {-180, 180},
                       "Of the first mirror, in degrees anticlockwise from upright. The wedge on its right is kept."),
                   port::vector("center", {0.5, 0.5, 0}, {0, 1}, "Where the mirrors meet.")},
        .outputs = {{"value", PortType::Any, "The mirrored source."}},
        .lower = lowerKaleidoscope,
    };
});

void lowerPolar(Lowering& in) {
    const Value sectors = sectorsOf(in);
    const Value centre = ir::resize(in["center"], 2);
    const Value radius = in["radius"];
    if (in.choice("mode") == "unwrap") {
        const Value turns = along(in, 0) / sectors;
        in.output(ir::at(in["source"], planePlace(in, centre, turns, along(in, 1) * radius)));
        return;
    }
    const Value strip =
        ir::at(in["source"], onPlane(in, ir::construct({withinCell(along(in, 0), false), along(in, 1)})));
    const ir::Values polar = polarPlace(in, centre);
    const Value place = onPlane(in, ir::construct({polar[0] * sectors, polar[1] * ir::inverse(radius)}));
    in.output(ir::at(ir::splitAtBoundaries(strip, 0, ir::Boundary::Joint), place));
}

const Declaration polar([] {
    return NodeType{
        .name = "space.polar",
        .title = "Polar",
        .help =
            "Bends its source round a centre, with x running clockwise from the top and y outwards, so that stripes "
            "become rays or rings. Unwrap undoes that.",
        .keywords = {"radial", "circular", "cartesian", "rays", "ring", "unroll"},
        .inputs = {port::any("source", 0, {0, 1}, "What is bent."),
                   port::choice("mode", {"wrap", "unwrap"},
                                "Wrap makes a disc of a square, and unwrap a square of a disc."),
                   port::scalar("count", 1, {1, 16}, "How many widths of the square go round the disc. It is rounded."),
                   port::scalar("radius", 0.5, {0, 1}, "Of the disc, in units."),
                   port::vector("center", {0.5, 0.5, 0}, {0, 1}, "Of the disc.")},
        .outputs = {{"value", PortType::Any, "The bent source."}},
        .lower = lowerPolar,
    };
});

} // namespace
} // namespace loom
