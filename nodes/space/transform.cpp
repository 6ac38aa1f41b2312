#include "nodes/ports.h"

namespace loom {
namespace {

ir::Value turnsOf(Lowering& in) {
    const ir::Value turns = in["rotation"] * (1.0 / 360);
    if (!in.tiles())
        return turns;
    const ir::Value quarters = ir::floor(turns * 4 + 0.5) * 0.25;
    if (!turns.invariant() || std::abs(quarters->data[0] - turns->data[0]) > 1e-6F)
        in.remarkOnTiling("The rotation is taken as the nearest quarter turn, so that the graph tiles.");
    return quarters;
}

void lowerTransform(Lowering& in) {
    const ir::Value moved = in.position() - in["offset"];
    const ir::Value turned = ir::turnedAboutZ(moved, turnsOf(in));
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
        .help = "Scales its source, which may be any subgraph, then turns it about the z axis, then moves it.",
        .keywords = {"mapping", "rotate", "move", "translate", "stretch", "scale"},
        .inputs = {port::any("source", 0, {0, 1}, "What is transformed."),
                   port::vector("scale", {1, 1, 1}, {0, 8}, "How many times finer it becomes along each axis."),
                   port::scalar("rotation", 0, {-180, 180}, "In degrees, anticlockwise."),
                   port::vector("offset", {0, 0, 0}, {-1, 1}, "Where its origin goes.")},
        .outputs = {{"value", PortType::Any, "The transformed source."}},
        .lower = lowerTransform,
    };
});

} // namespace
} // namespace loom
