#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration checker([] {
    return NodeType{
        .name = "pattern.checker",
        .title = "Checker",
        .help = "Squares, or cubes, of 0 and 1 by turns. The one at the origin is 0.",
        .keywords = {"chessboard", "squares", "tiles"},
        .inputs = {port::dimensions(2, {2, 3}, "2 gives squares, and 3 gives cubes."),
                   port::scalar("scale", 8, {1, 32}, "Squares per unit.")},
        .outputs = {{"value", PortType::Scalar, "0 or 1."}},
        .lower =
            [](Lowering& in) {
                const ir::Value p = ir::resize(in.position(), static_cast<ir::Width>(in.integer("dimensions")));
                in.output(ir::checker(p * in.repeats(in["scale"], "The scale", 2, 2)));
            },
    };
});

} // namespace
} // namespace loom
