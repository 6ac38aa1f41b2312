#include "nodes/pattern/tiling.h"
#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration distance([] {
    return NodeType{
        .name = "pattern.distance",
        .title = "Distance",
        .help = "How far the position is from a point. Through a ramp or a clamp it gives a disc or a ball.",
        .keywords = {"radius", "sphere", "circle", "radial"},
        .inputs = {port::vector("center", {0.5, 0.5, 0}, {0, 1}, "The point. A flat texture lies at z = 0.")},
        .outputs = {{"value", PortType::Scalar, "The distance, in units."}},
        .lower = [](Lowering& in) { in.output(ir::length(offsetFrom(in, in["center"]))); },
    };
});

} // namespace
} // namespace loom
