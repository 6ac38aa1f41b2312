#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

/// Extremes over a simplex when every corner takes its worst gradient. The steepest slopes allow for the stretch
/// of a lattice that tiles after one cell.
struct SimplexForm {
    const char* function;
    double peak, steepest;           ///< Of the noise.
    double slopePeak, slopeSteepest; ///< Of its slope along an axis.
    double work;
};

constexpr std::array<SimplexForm, 3> simplexForms{{{"loom_simplex2", 0.6, 6.4, 3.6, 38, 90},
                                                   {"loom_simplex3", 0.81, 5.8, 5.7, 39, 170},
                                                   {"loom_simplex4", 1, 9.8, 6.4, 54, 400}}};

const NoiseDeclaration simplexKernels([] {
    std::vector<ir::Noise::Description> all;
    for (const SimplexForm& form : simplexForms) {
        const bool timed = &form == &simplexForms.back();
        ir::Noise::Description noise{.function = form.function,
                                     .dimensions = &form == &simplexForms.front() ? 2U : 3U,
                                     .range = {-form.peak, form.peak},
                                     .steepest = form.steepest,
                                     .settings = {{}},
                                     .work = form.work,
                                     .iterations = timed ? 7.0 : 0.0};
        if (timed)
            noise.settings.insert(noise.settings.begin(), ir::splat(0.3F));
        all.push_back(noise);

        noise.variant = "slope";
        noise.range = {-form.slopePeak, form.slopePeak};
        noise.steepest = form.slopeSteepest;
        noise.settings.back() = {1, 0, 0};
        all.push_back(noise);
    }
    return all;
});

ir::Values timeSetting(Lowering& in) {
    return in.integer("dimensions") == 4 ? ir::Values{fourthAxis(in)} : ir::Values{};
}

const Declaration simplex([] {
    return NodeType{
        .name = "noise.simplex",
        .title = "Simplex noise",
        .help = "Round random blobs of one size, with no square grid to see. Within -1 to 1, with mean 0.",
        .keywords = {"gradient", "random", "blobs"},
        .inputs = noiseInputs({2, 4}, withTimeInputs({})),
        .outputs = noiseOutputs(),
        .lower = [](Lowering& in) { outputNoise(in, noiseKernel("loom_simplex" + dimensionsOf(in)), timeSetting(in)); },
    };
});

/// The curl of a potential made of simplex noise (Bridson, Hourihan and Nordenstam 2007).
void lowerCurl(Lowering& in) {
    const ir::Noise& noise = noiseKernel("loom_simplex" + dimensionsOf(in) + " slope");
    const Lattice lattice(in, noise);
    const auto slope = [&](int potential, int axis) {
        ir::Values settings = timeSetting(in);
        settings.push_back(ir::unitVector(in.program(), static_cast<std::size_t>(axis % 3)));
        return lattice.channel(potential % 3)(noise, settings);
    };
    const auto turn = [&](int axis) { return slope(axis + 2, axis + 1) - slope(axis + 1, axis + 2); };
    // The factors give each component about the contrast of the other noises.
    const ir::Value flow =
        noise.description.dimensions == 2
            ? ir::construct({slope(0, 1), -slope(0, 0), in.program().constant(0)}) * 0.25
            : ir::construct({turn(0), turn(1), turn(2)}) * (in.integer("dimensions") == 3 ? 0.125 : 0.15);
    in.output(flow);
    in.output(ir::length(flow));
    in.output(flow * 0.5 + 0.5);
}

const Declaration curl([] {
    return NodeType{
        .name = "noise.curl",
        .title = "Curl noise",
        .help = "A swirling flow that neither gathers nor spreads. As the offset of a warp, it stirs a pattern and "
                "keeps its areas.",
        .keywords = {"flow", "swirl", "vortex", "smoke", "fluid", "vector"},
        .inputs = noiseInputs({2, 4}, withTimeInputs({})),
        .outputs = {{"vector", PortType::Vector, "The flow. Each component has mean 0."},
                    {"length", PortType::Scalar, "How fast it is."},
                    {"color", PortType::Color, "The flow as a flow map, with grey for rest."}},
        .lower = lowerCurl,
    };
});

} // namespace
} // namespace loom
