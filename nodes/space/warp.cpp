#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration warp([] {
    return NodeType{
        .name = "space.warp",
        .title = "Warp",
        .help = "Reads its source, which may be any subgraph, at the position plus an offset.",
        .keywords = {"distort", "displace", "domain", "offset"},
        .inputs = {port::any("source", 0, {0, 1}, "What is warped."),
                   port::vector("offset", {0, 0, 0}, {-1, 1}, "How far to look, in units.")},
        .outputs = {{"value", PortType::Any, "The warped source."}},
        .lower = [](Lowering& in) { in.output(ir::at(in["source"], ir::named("p", in.position() + in["offset"]))); },
    };
});

} // namespace
} // namespace loom
