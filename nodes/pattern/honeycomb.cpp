#include "nodes/pattern/cells.h"

namespace loom {
namespace {

const Relief honeycombRelief("loom_honeycombRelief", Relief::Measured::Inwards);
const Relief dotRelief("loom_dotRelief", Relief::Measured::Outwards);

void layHoneycomb(Lowering& in, const CellPlane& plane, bool scales) {
    const Cell cell = honeycombCell(plane, scales);
    const ir::Value outline = lengthOf(in, "gap") * 0.5;
    for (const ir::Value level : honeycombRelief(in, plane, cell, cell.edge - outline, outline, cell.settings))
        in.output(level);
    outputAttributes(in, plane, cell);
    in.output(cell.edge);
}

void lowerDots(Lowering& in) {
    const bool staggered = in.choice("layout") == "staggered";
    const ir::Value scale = countOf(in, "scale");
    const CellPlane plane = staggered ? hexagonPlane(in, scale) : CellPlane(in, scale, in.program().constant(1));
    const Cell cell = staggered ? honeycombCell(plane, false) : squareCell(plane);
    const ir::Value distance = ir::fadeWithCell(ir::within(ir::length(cell.offset), 0, 0.7072), plane.place, cell.size,
                                                staggered ? 0.351 : 0.3826, staggered ? 0.0157 : 0.0203);
    const ir::Value radius = in["radius"];
    const ir::Value layout = in.program().constant(staggered ? 1 : 0);
    for (const ir::Value level : dotRelief(in, plane, cell, radius - distance, radius, {layout}))
        in.output(level);
    outputAttributes(in, plane, cell);
    in.output(cell.edge);
    in.output(distance);
}

constexpr const char* edgeHelp = "The distance to the middle of the nearest gap, in widths of a cell.";

const Declaration hexagons([] {
    return NodeType{
        .name = "pattern.hexagons",
        .title = "Hexagons",
        .help = "Hexagons that stand on a corner. Gap and bevel are in their widths. In a tiling graph they are "
                "stretched a little, to fit a whole number of rows.",
        .keywords = {"honeycomb", "hex", "tiles", "cells"},
        .inputs = cellInputs({countInput("scale", 8, "Hexagons along a row, per unit."),
                              lengthInput("gap", 0.08, 0.5, "The width of the gaps.")},
                             0.1),
        .outputs = cellOutputs("1 on a hexagon, and 0 in a gap.", "The same, with a bevel.", edgeHelp),
        .lower = [](Lowering& in) { layHoneycomb(in, hexagonPlane(in, countOf(in, "scale")), false); },
    };
});

const Declaration scales([] {
    return NodeType{
        .name = "pattern.scales",
        .title = "Scales",
        .help = "Rows of round scales, each hanging over the next. Gap and bevel are in their widths. The y of local "
                "gives the slope of their overlap.",
        .keywords = {"fish", "shingles", "roof", "fan", "scallop", "dragon", "feathers"},
        .inputs = cellInputs({countInput("columns", 6, "Scales along a row, per unit."),
                              countInput("rows", 12, "Rows per unit. Twice the columns gives circles."),
                              lengthInput("gap", 0.05, 0.3, "The width of the gaps.")},
                             0.1),
        .outputs = cellOutputs("1 on a scale, and 0 in a gap.", "The same, with a bevel.", edgeHelp),
        .lower =
            [](Lowering& in) {
                const ir::Value counts = ir::construct({countOf(in, "columns"), countOf(in, "rows", 2)});
                layHoneycomb(in, CellPlane(in, counts, in.program().constant({1, 0.5F}, 2)), true);
            },
    };
});

const Declaration dots([] {
    NodeType type{
        .name = "pattern.dots",
        .title = "Dots",
        .help = "A disc in the middle of each cell. Radius and bevel are in widths of a cell.",
        .keywords = {"polka", "circles", "halftone", "rivets", "perforated", "studs"},
        .inputs = cellInputs({countInput("scale", 8, "Cells along a row, per unit."),
                              port::scalar("radius", 0.3, {0, 0.75}, "Of each disc. Wire it for a halftone."),
                              port::choice("layout", {"square", "staggered"}, "The cells are squares or hexagons.")},
                             0.1),
        .outputs = cellOutputs("1 inside a disc, otherwise 0.", "The same, with a bevel.",
                               "The distance to the border of the cell, in its widths."),
        .lower = lowerDots,
    };
    type.outputs.push_back({"distance", PortType::Scalar, "The distance to the middle of the cell, in its widths."});
    return type;
});

} // namespace
} // namespace loom
