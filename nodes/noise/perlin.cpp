#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

// Ranges and slopes are the extremes over a cell when every corner takes its worst gradient.
const NoiseDeclaration kernels([]() -> std::vector<ir::Noise::Description> {
    return {
        {"loom_perlin2", 2, {-0.8, 0.8}, 2.5, "loom_perlin2Blurred"},
        {"loom_perlin3", 3, {-1, 1}, 3.65, "loom_perlin3Blurred"},
        {"loom_cubicPerlin2", 2, {-0.8, 0.8}, 2.1, "loom_cubicPerlin2Blurred"},
        {"loom_cubicPerlin3", 3, {-1, 1}, 2.9, "loom_cubicPerlin3Blurred"},
    };
});

const Declaration perlin([] {
    return NodeType{
        .name = "noise.perlin",
        .title = "Perlin noise",
        .help = "Smooth random hills of about one size, from -1 to 1 with mean 0. The usual start for natural detail.",
        .keywords = {"gradient", "random", "clouds"},
        .inputs = noiseInputs({2, 3}, {port::choice("interpolation", {"quintic", "cubic"},
                                                    "Quintic has no creases in bump maps. Cubic is the 1985 form.")}),
        .outputs = noiseOutputs(),
        .lower =
            [](Lowering& in) {
                const std::string form = in.choice("interpolation") == "cubic" ? "loom_cubicPerlin" : "loom_perlin";
                outputNoise(in, noiseKernel(form + (in.integer("dimensions") == 2 ? "2" : "3")));
            },
    };
});

} // namespace
} // namespace loom
