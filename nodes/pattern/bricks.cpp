#include "nodes/pattern/cells.h"

namespace loom {
namespace {

const Relief brickRelief("loom_brickRelief", Relief::Measured::Inwards);

const std::map<std::string, Bond> bonds{{"running", Bond::Running},         {"stack", Bond::Stack},
                                        {"english", Bond::English},         {"flemish", Bond::Flemish},
                                        {"random", Bond::Random},           {"ashlar", Bond::Ashlar},
                                        {"herringbone", Bond::Herringbone}, {"basket", Bond::Basket}};

struct Laying {
    Bond bond = Bond::Stack;
    ir::Value shift;
    ir::Value gap;
    ir::Value rounding;
    bool inverted = false;
};

void layBricks(Lowering& in, const Laying& laying) {
    ir::Value rows;
    ir::Value columns;
    ir::Value length;
    if (laying.bond >= Bond::Herringbone) {
        rows = ir::max(ir::abs(in["rows"]), 1e-3);
        length = ir::clamp(ir::floor(rows / ir::abs(in["columns"]) + 0.5), 1, 64);
        if (in.tiles())
            rows = in.repeats(rows / (length * 2), "The count of repeats") * (length * 2);
        columns = rows / length;
    } else {
        rows = countOf(in, "rows", laying.bond == Bond::Stack || laying.bond >= Bond::Random ? 1 : 2);
        columns = countOf(in, "columns");
        length = rows / columns;
    }
    const CellPlane plane(in, ir::construct({columns, rows}), ir::construct(ir::resolve({length, 1})));
    const Cell cell = brickCell(plane, laying.bond, length, laying.shift);

    const ir::Value outline = laying.gap * 0.5;
    const ir::Value corner = laying.rounding * ir::max(ir::min(length, 1) * 0.5 - outline, 0);
    ir::Value inside = cell.edge - outline;
    if (!corner.is(0)) {
        const ir::Value past = ir::max(corner + outline - cell.sides, 0);
        inside = inside - (ir::length(past) - ir::max(ir::component(past, 0), ir::component(past, 1)));
    }
    ir::Values settings = cell.settings;
    settings.push_back(corner);
    for (const ir::Value level : brickRelief(in, plane, cell, inside, outline, settings))
        in.output(laying.inverted ? 1 - level : level);
    outputAttributes(in, plane, cell);
    in.output(cell.edge);
}

InputPort roundingInput(double defaultValue) {
    return port::scalar("rounding", defaultValue, {0, 1}, "Of the corners. At 1 the ends are half circles.", {0, 1});
}

ir::Value roundingOf(Lowering& in) {
    return ir::clamp(in["rounding"], 0, 1);
}

constexpr const char* jointHelp = "The distance to the middle of the nearest joint, in heights of a row.";

const Declaration bricks([] {
    return NodeType{
        .name = "pattern.bricks",
        .title = "Bricks",
        .help = "Bricks, planks or parquet. Gap and bevel are in heights of a row.",
        .keywords = {"wall", "planks", "herringbone", "parquet", "masonry", "paving", "floorboards"},
        .inputs = cellInputs(
            {port::choice("bond",
                          {"running", "stack", "english", "flemish", "random", "ashlar", "herringbone", "basket"},
                          "English and Flemish have half bricks. Random shifts each row by chance, and ashlar varies "
                          "the lengths too. In herringbone and basket, a brick is a whole number of times as long as "
                          "it is wide."),
             countInput("columns", 4, "Bricks along a row, per unit."), countInput("rows", 8, "Rows per unit."),
             port::scalar("shift", 0.5, {0, 1}, "In running bond: of every other row, in lengths of a brick."),
             diagonalInput(), lengthInput("gap", 0.1, 0.5, "The width of the joints."), roundingInput(0)},
            0.1),
        .outputs = cellOutputs("1 on a brick, and 0 in a joint.", "The same, with a bevel.", jointHelp),
        .lower =
            [](Lowering& in) {
                const Bond bond = bonds.at(in.choice("bond"));
                const ir::Value shift = bond == Bond::Running ? in["shift"] : in.program().constant(0);
                layBricks(in, {bond, shift, lengthOf(in, "gap"), roundingOf(in)});
            },
    };
});

const Declaration tiles([] {
    return NodeType{
        .name = "pattern.tiles",
        .title = "Tiles",
        .help = "Tiles in straight rows and columns. Gap and bevel are in heights of a row.",
        .keywords = {"squares", "mosaic", "floor", "ceramic", "diamonds"},
        .inputs =
            cellInputs({countInput("columns", 8, "Per unit."), countInput("rows", 8, "Per unit."), diagonalInput(),
                        lengthInput("gap", 0.08, 0.5, "The width of the joints."), roundingInput(0.2)},
                       0.08),
        .outputs = cellOutputs("1 on a tile, and 0 in a joint.", "The same, with a bevel.", jointHelp),
        .lower =
            [](Lowering& in) {
                layBricks(in, {Bond::Stack, in.program().constant(0), lengthOf(in, "gap"), roundingOf(in)});
            },
    };
});

const Declaration grid([] {
    return NodeType{
        .name = "pattern.grid",
        .title = "Grid",
        .help = "Crossing lines. Width and bevel are in heights of a row.",
        .keywords = {"lines", "mesh", "wire", "lattice", "graph paper"},
        .inputs = cellInputs({countInput("columns", 8, "Per unit."), countInput("rows", 8, "Per unit."),
                              diagonalInput(), lengthInput("width", 0.06, 0.5, "Of the lines.")},
                             0.05),
        .outputs = cellOutputs("1 on a line, otherwise 0.", "The same, falling away beside the lines.",
                               "The distance to the middle of the nearest line, in heights of a row."),
        .lower =
            [](Lowering& in) {
                const ir::Value zero = in.program().constant(0);
                layBricks(in, {Bond::Stack, zero, lengthOf(in, "width"), zero, true});
            },
    };
});

} // namespace
} // namespace loom
