#include "core/ir/deferred.h"
#include "nodes/pattern/scatter_copies.h"
#include "nodes/ports.h"
#include "nodes/shape/minified.h"

namespace loom {
namespace {

using ir::Value;

/// What the combined values lie between.
ir::SymbolicInterval boundsOf(Lowering& in, const Copies& copies, Value maxCopies) {
    const ir::SymbolicInterval stamp = ir::measureBounds(marksOfStamp(copies.stamp).value);
    const Value factor =
        ir::measureBounds(copies.value).high * (copies.mode == "add" ? maxCopies : in.program().constant(1)) * 1.001;
    return {copies.mode == "max" ? in.program().constant(0) : ir::min(stamp.low, 0) * factor,
            ir::max(stamp.high, 0) * factor};
}

void lowerScatter(Lowering& in) {
    const Copies copies(in);
    const std::array<ir::Average, 3> averages = averagesOf(in, copies);
    auto [fold, place] = copies.visit();
    const Marks all = copies.combine(fold, place);
    const ir::Values states{all.value, all.coverage, all.random};
    ir::Values marks;
    for (std::size_t i = 0; i < states.size(); ++i)
        marks.push_back(fadeWithCells(fold.last(states[i]), averages.at(i), copies.minification));

    const ir::SymbolicInterval bounds = boundsOf(in, copies, fold.maxCount);
    const Value coverage = ir::within(marks[1], 0, 1);
    const Value value = ir::within(marks[0], bounds.low, bounds.high);
    in.output(value + in["background"] * (1 - coverage));
    in.output(coverage);
    in.output(ir::within(marks[2], 0, 1));
}

const Declaration scatter([] {
    return NodeType{
        .name = "pattern.scatter",
        .title = "Scatter",
        .help = "Strews copies of any subgraph over a grid, each with a random place, turn, size and strength. The "
                "subgraph's unit square is the stamp.",
        .keywords = {"splatter", "tile sampler", "stamp", "bomb", "instance", "spray", "pebbles", "leaves"},
        .inputs = {port::any("source", 1, {0, 1}, "What each copy shows: a shape, a height or a colour."),
                   port::scalar("mask", 1, {0, 1},
                                "Where each copy covers what lies under it. It multiplies the source."),
                   port::any("background", 0, {0, 1}, "What shows where no mask covers it."),
                   port::choice("combine", {"max", "add", "over"},
                                "Where copies overlap: max keeps the highest, add sums them, and over stacks them in a "
                                "random order."),
                   port::scalar("scale", 6, {1, 32}, "Cells per unit."),
                   port::integer("count", 1, {1, 4}, "Copies in each cell. Each costs as much as the first.", {1, 16}),
                   port::scalar("density", 1, {0, 1}, "The chance that a copy is there. Wire a mask to say where."),
                   port::scalar("jitter", 1, {0, 1}, "From the middle of its cell at 0 to anywhere in it at 1."),
                   port::scalar("size", 0.8, {0, 2},
                                "The width of the largest copy, in cells, up to 4. Large ones cost more."),
                   port::scalar("size_variation", 0.4, {0, 1}, "How much smaller each may be."),
                   port::scalar("rotation", 0, {-180, 180}, "In degrees, anticlockwise."),
                   port::scalar("rotation_variation", 180, {0, 180},
                                "How far each may turn from that either way, in degrees."),
                   port::scalar("value", 1, {0, 1}, "Multiplies the source."),
                   port::scalar("value_variation", 0.5, {0, 1}, "How much weaker each may be."),
                   port::toggle("vary", true,
                                "Gives each copy noises of its own, and its own number at a Random per copy node."),
                   port::seed()},
        .outputs = {{"value", PortType::Any, "The copies, combined."},
                    {"coverage", PortType::Scalar, "How much their masks cover, from 0 to 1."},
                    {"random", PortType::Scalar,
                     "A number from 0 to 1 for the copy on top, and 0 where there is none."}},
        .lower = lowerScatter,
    };
});

const Declaration perCopy([] {
    return NodeType{
        .name = "pattern.copy_random",
        .title = "Random per copy",
        .help = "A number that differs for each copy, when it feeds the source or the mask of a scatter. Wire it to a "
                "ramp or to a shape's settings.",
        .keywords = {"scatter", "instance", "variation", "id"},
        .inputs = {port::scalar("low", 0, {0, 1}, "The least that it gives."),
                   port::scalar("high", 1, {0, 1}, "The most that it gives."), port::seed()},
        .outputs = {{"value", PortType::Scalar, "Evenly spread from low to high."}},
        .lower =
            [](Lowering& in) {
                const Value draw = ir::library("loom_copyDraw", {0, keyOfSeed(in), 0});
                const Value fraction = ir::within(ir::component(draw, 0) + 0.5, 0, 1);
                const Value low = in["low"];
                in.output(ir::mix(low, in["high"], fraction));
            },
    };
});

} // namespace
} // namespace loom
