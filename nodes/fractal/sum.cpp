#include "nodes/ports.h"

namespace loom {
namespace {

ir::Value shaped(ir::Value source, const std::string& mode) {
    if (mode == "turbulence")
        return ir::abs(source);
    if (mode == "billow")
        return ir::abs(source) * 2 - 1;
    if (mode == "ridged") {
        // (1 - |x|)², multiplied out: the filter is exact for each of these terms, and only approximate for the square.
        const ir::Value ridge = source * source - ir::abs(source) * 2 + 1;
        return ir::within(ridge, 0, ir::farAway);
    }
    return source;
}

const Declaration sum([] {
    return NodeType{
        .name = "fractal.sum",
        .title = "Fractal sum",
        .help = "Adds ever finer and fainter copies of its source, which may be any subgraph. Each copy of a noise is "
                "a new, unrelated one.",
        .keywords = {"fbm", "octaves", "turbulence", "ridged", "billow", "detail"},
        .inputs = {port::any("source", 0, {-1, 1}, "What each octave is a copy of."),
                   port::choice("mode", {"fbm", "turbulence", "ridged", "billow"},
                                "What is added for a source x: x, |x|, (1 - |x|)² or 2|x| - 1."),
                   port::scalar("octaves", 6, {1, 12}, "How many copies. A fraction fades the last one in.",
                                {0, limits::octaves}),
                   port::scalar("lacunarity", 2, {1, 4}, "How much finer each octave is than the last.", {0.01, 100}),
                   port::scalar("gain", 0.5, {0, 1}, "How strong each octave is beside the last.", {-4, 4}),
                   port::scalar("amplitude", 1, {0, 4}, "Scales the whole sum.")},
        .outputs = {{"value", PortType::Any, "The sum. It is not normalised."}},
        .lower =
            [](Lowering& in) {
                const ir::Value source = shaped(in["source"], in.choice("mode"));
                const ir::Value lacunarity = in.repeats(in["lacunarity"], "The lacunarity");
                in.output(ir::fractalSum(source, in["octaves"], lacunarity, in["gain"]) * in["amplitude"]);
            },
    };
});

} // namespace
} // namespace loom
