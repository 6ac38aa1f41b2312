#include "core/passes/blur.h"

#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration blur([] {
    return NodeType{
        .name = "space.blur",
        .title = "Blur",
        .help = "Softens its source, which may be any subgraph, by filtering it as if a pixel were wider. It costs the "
                "same at any radius. On a mask it gives a bevel.",
        .keywords = {"soften", "smooth", "gaussian", "feather", "defocus", "bevel"},
        .inputs = {port::any("source", 0, {0, 1}, "What is blurred."),
                   port::scalar("radius", 0.02, {0, 0.2}, "How far an edge spreads to either side, in units."),
                   port::dimensions(2, {2, 3}, "2 blurs along x and y. 3 blurs along z too, for solid textures.")},
        .outputs = {{"value", PortType::Any, "The blurred source."}},
        .lower =
            [](Lowering& in) {
                const ir::Value source = in["source"];
                in.output(ir::blurred(source, in["radius"], static_cast<ir::Width>(in.integer("dimensions"))));
            },
    };
});

} // namespace
} // namespace loom
