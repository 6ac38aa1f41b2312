#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration combine([] {
    return NodeType{
        .name = "vector.combine",
        .title = "Combine",
        .help = "Makes a vector of three numbers, such as an offset for a warp.",
        .keywords = {"xyz", "join", "vec3"},
        .inputs = {port::scalar("x", 0, {-1, 1}, "Along u."), port::scalar("y", 0, {-1, 1}, "Along v."),
                   port::scalar("z", 0, {-1, 1}, "Out of a flat texture.")},
        .outputs = {{"vector", PortType::Vector, "The vector."}},
        .lower =
            [](Lowering& in) {
                in.output(ir::construct({in["x"], in["y"], in["z"]}));
            },
    };
});

} // namespace
} // namespace loom
