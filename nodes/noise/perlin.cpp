#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

// Ranges and slopes are the extremes over a cell when every corner takes its worst gradient.
const NoiseDeclaration kernels([] {
    std::vector<ir::Noise::Description> all{
        {.function = "loom_perlin2",
         .dimensions = 2,
         .range = {-0.8, 0.8},
         .steepest = 2.5,
         .blurred = "loom_perlin2Blurred"},
        {.function = "loom_perlin3", .steepest = 3.65, .blurred = "loom_perlin3Blurred"},
        {.function = "loom_cubicPerlin2",
         .dimensions = 2,
         .range = {-0.8, 0.8},
         .steepest = 2.1,
         .blurred = "loom_cubicPerlin2Blurred"},
        {.function = "loom_cubicPerlin3", .steepest = 2.9, .blurred = "loom_cubicPerlin3Blurred"}};
    for (const auto& [name, degree] : {std::pair{"cubic", 3.0F}, {"quintic", 5.0F}}) {
        all.push_back({.function = "loom_perlin1",
                       .dimensions = 1,
                       .steepest = 2.7,
                       .blurred = "loom_perlin1Blurred",
                       .settings = {ir::splat(degree)},
                       .variant = name,
                       .work = 50});
        all.push_back({.function = "loom_perlin4",
                       .steepest = 7,
                       .blurred = "loom_perlin4Blurred",
                       .settings = {ir::splat(0.3F), ir::splat(degree)},
                       .variant = name,
                       .work = 500});
    }
    return all;
});

const ir::Noise& kernelOf(const Lowering& in) {
    const std::string dimensions = dimensionsOf(in);
    const std::string& interpolation = in.choice("interpolation");
    if (dimensions == "1" || dimensions == "4")
        return noiseKernel("loom_perlin" + dimensions + " " + interpolation);
    return noiseKernel((interpolation == "cubic" ? "loom_cubicPerlin" : "loom_perlin") + dimensions);
}

void lowerPerlin(Lowering& in) {
    const ir::Noise& noise = kernelOf(in);
    const bool timed = in.integer("dimensions") == 4;
    const auto single = [&](const Lattice& lattice, double later) {
        return timed ? lattice(noise, {fourthAxis(in) + later}) : lattice(noise);
    };
    outputNoise(in, Lattice(in, noise), [&](const Lattice& lattice) {
        if (!in.toggle("two_lattices"))
            return single(lattice, 0);
        // Each lattice is strongest where the other is pinned to zero. Up to three dimensions, the two together never
        // pass 1.584.
        Lattice other = lattice.channel(3);
        other.cell = other.cell + 0.5;
        const ir::Value both = (single(lattice, 0) + single(other, 0.5)) * 0.63;
        return timed ? ir::clamp(both, -1, 1) : ir::within(both, -1, 1);
    });
}

const Declaration perlin([] {
    return NodeType{
        .name = "noise.perlin",
        .title = "Perlin noise",
        .help = "Smooth random hills of about one size, from -1 to 1 with mean 0. The usual start for natural detail.",
        .keywords = {"gradient", "random", "clouds"},
        .inputs = noiseInputs(
            {1, 4}, withTimeInputs({port::choice("interpolation", {"quintic", "cubic"},
                                                 "Quintic has no creases in bump maps. Cubic is the 1985 form."),
                                    port::toggle("two_lattices", false,
                                                 "Adds a second lattice between the points of the first, where the "
                                                 "noise would always be zero. It costs two.")})),
        .outputs = noiseOutputs(),
        .lower = lowerPerlin,
    };
});

} // namespace
} // namespace loom
