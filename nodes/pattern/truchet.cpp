#include "nodes/pattern/cells.h"

#include <numbers>

namespace loom {
namespace {

const Relief lineRelief("loom_truchetRelief", Relief::Measured::Outwards);
const Relief triangleRelief("loom_truchetRelief", Relief::Measured::Inwards);

void lowerTruchet(Lowering& in) {
    constexpr double diagonal = 1 / std::numbers::sqrt2;
    const bool arcs = in.choice("style") == "arcs";
    const bool triangles = in.choice("style") == "triangles";
    const CellPlane plane(in, countOf(in, "scale"), in.program().constant(1));
    const Cell cell = squareCell(plane);
    const ir::Value bias = in["bias"];
    const ir::Value offset = cell.offset * ir::library("loom_truchetMirror", {cell.random, ir::atPixelCentre(bias)});
    const ir::Value across = ir::sumOfComponents(offset);
    const auto fading = [&](ir::Value distance, double most, double mean, double variance) {
        return ir::fadeWithCell(ir::within(distance, 0, most), plane.place, cell.size, mean, variance);
    };

    ir::Value edge;
    if (arcs) {
        const auto fromArc = [&](double centre) { return ir::abs(ir::length(offset - centre) - 0.5); };
        edge = fading(ir::min(fromArc(0.5), fromArc(-0.5)), 0.5, 0.172, 0.0127);
    } else if (triangles) {
        edge = fading(ir::abs(across) * diagonal, 0.7072, diagonal / 3, 1.0 / 36);
    } else {
        const ir::Value nearest = ir::min(ir::abs(across), ir::abs(1 - ir::abs(across)));
        edge = fading(nearest * diagonal, 0.3536, diagonal / 4, 1.0 / 96);
    }

    const ir::Value look = ir::construct(ir::resolve({arcs ? 0.0 : (triangles ? 2.0 : 1.0), bias}));
    const ir::Values settings{plane.key, plane.period, look};
    // Wider arcs would overlap, and be cut off at the sides of their tile.
    const ir::Value outline = triangles ? in.program().constant(0) : ir::clamp(in["width"], 0, arcs ? 0.41 : 0.7) * 0.5;
    for (const ir::Value level : triangles ? triangleRelief(in, plane, cell, across * diagonal, outline, settings)
                                           : lineRelief(in, plane, cell, outline - edge, outline, settings))
        in.output(level);
    outputAttributes(in, plane, cell);
    in.output(edge);
}

const Declaration truchet([] {
    return NodeType{
        .name = "pattern.truchet",
        .title = "Truchet",
        .help = "Square tiles that are mirrored at random, and join into winding lines. Width and bevel are in widths "
                "of a tile.",
        .keywords = {"maze", "labyrinth", "arcs", "pipes", "triangles"},
        .inputs =
            cellInputs({port::choice("style", {"arcs", "maze", "triangles"}, "What each tile holds."),
                        countInput("scale", 8, "Tiles per unit."),
                        lengthInput("width", 0.2, 0.7, "Of the lines: at most 0.41 for arcs, and 0.7 for a maze."),
                        port::scalar("bias", 0.5, {0, 1}, "The share of the tiles that are mirrored.")},
                       0.1),
        .outputs = cellOutputs("1 on a line or a triangle, otherwise 0.", "The same, with a bevel.",
                               "The distance to the middle of the tile's line, in widths of a tile."),
        .lower = lowerTruchet,
    };
});

} // namespace
} // namespace loom
