#include "core/ir/functions.h"
#include "nodes/ports.h"

namespace loom {
namespace {

/// Undoes the turns about x and then y.
ir::Value tilted(Lowering& in, ir::Value place) {
    if (in.tiles())
        in.warn(DiagnosticCode::DoesNotTile, "A source that is turned about x or y does not tile.");
    for (const auto& [axis, input] : {std::pair{1, "rotation_y"}, {0, "rotation_x"}})
        place = ir::rotated(place, ir::unitVector(in.program(), axis), in[input] * (-1.0 / 360));
    return place;
}

ir::Value turnsOf(Lowering& in) {
    const ir::Value turns = in["rotation"] * (1.0 / 360);
    if (!in.tiles())
        return turns;
    const ir::Value quarters = ir::floor(turns * 4 + 0.5) * 0.25;
    if (!turns.uniform() || std::abs(quarters->data[0] - turns->data[0]) > 1e-6F)
        in.warn(DiagnosticCode::AdjustedToTile,
                "The rotation is taken as the nearest quarter turn, so that the graph tiles.");
    return quarters;
}

void lowerTransform(Lowering& in) {
    const ir::Value moved = in.position() - in["offset"];
    const ir::Value flat = ir::turnedAboutZ(moved, turnsOf(in));
    const ir::Value turned = in.integer("dimensions") == 3 ? tilted(in, flat) : flat;
    const ir::Value scale = in["scale"];
    const ir::Value where =
        ir::construct({ir::component(turned, 0) * in.repeats(ir::component(scale, 0), "The scale in x", 1, 0),
                       ir::component(turned, 1) * in.repeats(ir::component(scale, 1), "The scale in y", 1, 0),
                       ir::component(turned, 2) * ir::component(scale, 2)});
    in.output(ir::at(in["source"], ir::named("p", where)));
}

const Declaration transform([] {
    return NodeType{
        .name = "space.transform",
        .title = "Transform",
        .help = "Makes its source, which may be any subgraph, finer or coarser, then turns it about the z axis, then "
                "moves it.",
        .keywords = {"mapping", "rotate", "move", "translate", "stretch", "scale"},
        .inputs = {port::any("source", 0, {0, 1}, "What is transformed."),
                   port::vector("scale", {1, 1, 1}, {0, 8}, "How many times finer it becomes along each axis."),
                   port::scalar("rotation", 0, {-180, 180}, "In degrees, anticlockwise."),
                   port::vector("offset", {0, 0, 0}, {-1, 1}, "Where its origin goes."),
                   port::dimensions(2, {2, 3}, "3 also turns it about x and then y, before it is turned about z."),
                   port::scalar("rotation_x", 0, {-180, 180}, "In 3 dimensions: degrees about the x axis."),
                   port::scalar("rotation_y", 0, {-180, 180}, "In 3 dimensions: degrees about the y axis.")},
        .outputs = {{"value", PortType::Any, "The transformed source."}},
        .lower = lowerTransform,
    };
});

} // namespace
} // namespace loom
