#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

struct Interpolation {
    const char* name;
    float degree;                ///< Of the polynomial between two values. Zero for the two that have none.
    double slope;                ///< The steepest along one axis, between values of -1 and 1.
    std::array<double, 2> gains; ///< For the flat and the solid noise: they give it about the contrast of Perlin's.
};

constexpr std::array<Interpolation, 5> interpolations{{{"quintic", 5, 3.75, {0.62, 0.7}},
                                                       {"smoothstep", 3, 3, {0.65, 0.75}},
                                                       {"linear", 1, 2, {0.73, 0.85}},
                                                       {"nearest", 0, 0, {0.5, 0.5}},
                                                       {"spline", 0, 3, {0.6, 0.51}}}};

const NoiseDeclaration valueKernels([] {
    std::vector<ir::Noise::Description> all;
    for (const ir::Width dimensions : {2, 3}) {
        const auto axes = static_cast<double>(dimensions);
        const bool solid = dimensions == 3;
        const ir::Data depth = ir::splat(solid ? 1.0F : 0.0F);
        const std::string digit = std::to_string(dimensions);
        for (const auto& [name, bell] : {std::pair{" uniform", 0.0F}, {" bell", 1.0F}}) {
            all.push_back({.function = "loom_white",
                           .dimensions = dimensions,
                           .steepest = ir::Interval{}.high,
                           .nearby = "loom_whiteNearby",
                           .settings = {depth, ir::splat(bell)},
                           .variant = digit + name,
                           .work = 30});
        }
        for (const Interpolation& each : std::span(interpolations).first(3)) {
            all.push_back({.function = "loom_value",
                           .dimensions = dimensions,
                           .steepest = each.slope * std::sqrt(axes),
                           .nearby = "loom_valueNearby",
                           .settings = {depth, ir::splat(each.degree)},
                           .variant = digit + " " + each.name,
                           .work = solid ? 130.0 : 70.0});
        }
        // The sizes of a spline's four weights add up to 1.25 at most, which is how far it overshoots along each axis.
        const double peak = std::pow(1.25, axes);
        all.push_back({.function = "loom_splineValue",
                       .dimensions = dimensions,
                       .range = {-peak, peak},
                       .steepest = interpolations.back().slope * peak / 1.25 * std::sqrt(axes),
                       .nearby = "loom_splineValueNearby",
                       .settings = {depth},
                       .variant = digit,
                       .work = solid ? 800.0 : 220.0,
                       .iterations = solid ? 36.0 : 6.0});
    }
    return all;
});

const ir::Noise& valueKernel(const std::string& interpolation, const std::string& dimensions) {
    if (interpolation == "nearest")
        return noiseKernel("loom_white " + dimensions + " uniform");
    return noiseKernel(interpolation == "spline" ? "loom_splineValue " + dimensions
                                                 : "loom_value " + dimensions + " " + interpolation);
}

const Declaration value([] {
    std::vector<std::string> names;
    std::ranges::transform(interpolations, std::back_inserter(names), &Interpolation::name);
    return NodeType{
        .name = "noise.value",
        .title = "Value noise",
        .help = "A random value in each cell, blended into its neighbours. It has broad patches as well as fine ones, "
                "and shows its grid. Within -1 to 1, with mean 0.",
        .keywords = {"lattice", "random", "blocks", "patches"},
        .inputs = noiseInputs(
            {2, 3}, {port::choice("interpolation", names,
                                  "Nearest gives blocks, linear has creases, and smoothstep has them in bump maps. "
                                  "Spline shows the grid least, and costs most.")}),
        .outputs = noiseOutputs(),
        .lower =
            [](Lowering& in) {
                const std::string& name = in.choice("interpolation");
                const ir::Noise& noise = valueKernel(name, dimensionsOf(in));
                const double gain = std::ranges::find(interpolations, name, &Interpolation::name)
                                        ->gains.at(noise.description.dimensions - 2);
                outputNoise(in, Lattice(in, noise), [&](const Lattice& lattice) { return lattice(noise) * gain; });
            },
    };
});

const Declaration white([] {
    return NodeType{
        .name = "noise.white",
        .title = "White noise",
        .help = "An unrelated value in each square cell, from -1 to 1 with mean 0. At a high scale it is grain.",
        .keywords = {"random", "grain", "static", "speckle", "hash"},
        .inputs = noiseInputs(
            {2, 3},
            {port::choice("distribution", {"bell", "uniform"},
                          "Bell favours values near 0, as other noises do. With uniform, all are equally likely.")}),
        .outputs = noiseOutputs(),
        .lower =
            [](Lowering& in) {
                outputNoise(in, noiseKernel("loom_white " + dimensionsOf(in) + " " + in.choice("distribution")));
            },
    };
});

} // namespace
} // namespace loom
