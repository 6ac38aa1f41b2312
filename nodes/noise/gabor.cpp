#include "nodes/noise/impulses.h"

namespace loom {
namespace {

/// The numbers that shaders/library/gabor.glsl takes for each kernel. The last two are integrals over it.
struct GaborEnvelope {
    const char* name;
    ir::Data flat;
    ir::Data solid;
};

constexpr std::array envelopes{
    GaborEnvelope{"gaussian", {3, 0, 7.1F, 0.1257F}, {3, 0, 7.6F, 0.04333F}},
    GaborEnvelope{"sinc", {0, 1, 23.3F, 0.05419F}, {0, 1, 23.1F, 0.0125F}},
    GaborEnvelope{"gaussian_sinc", {1.5F, 1, 22.8F, 0.04422F}, {1.5F, 1, 22.8F, 0.009281F}},
};

constexpr float usualFrequency = 2;
constexpr float fullSpread = 90;

ir::Noise::Description describeGabor(bool phasor, ir::Width dimensions) {
    const ir::Data envelope = dimensions == 2 ? envelopes[0].flat : envelopes[0].solid;
    return {.function = phasor ? "loom_phasor" : "loom_gabor",
            .dimensions = dimensions,
            .steepest = phasor ? 1e7 : 1e5,
            .blurred = phasor ? "loom_phasorBlurred" : "loom_gaborBlurred",
            .settings = {{usualFrequency, 0, 0, fullSpread},
                         envelope,
                         ir::splat(1.0F),
                         depthOf(dimensions),
                         ir::splat(usualImpulses)},
            .variant = std::to_string(dimensions),
            .work = 100 * nearCells(dimensions),
            .iterations = nearCells(dimensions),
            .energy = phasor ? "loom_phasorEnergy" : "loom_gaborEnergy",
            .kept = "loom_gaborKept"};
}

const NoiseDeclaration gaborKernels([] {
    return std::vector{describeGabor(false, 2), describeGabor(false, 3), describeGabor(true, 2),
                       describeGabor(true, 3)};
});

ir::Value spreadOf(Lowering& in) {
    const std::string& orientation = in.choice("orientation");
    return orientation == "spread" ? in["spread"] : in.program().constant(orientation == "random" ? fullSpread : 0);
}

void lowerGabor(Lowering& in) {
    const auto dimensions = static_cast<ir::Width>(in.integer("dimensions"));
    const GaborEnvelope& envelope = *std::ranges::find(envelopes, in.choice("kernel"), &GaborEnvelope::name);
    const ir::Values settings{ir::construct({in["frequency"], in["angle"], in["tilt"], spreadOf(in)}),
                              in.program().constant(dimensions == 2 ? envelope.flat : envelope.solid, 4), in["stretch"],
                              in.program().constant(depthOf(dimensions), 1), in.number(in.integer("sources"))};
    const ir::Noise& noise = noiseKernel(describeGabor(false, dimensions).name());
    const Lattice lattice(in, noise, settings);
    outputNoise(in, lattice, [&](const Lattice& channel) { return channel(noise, settings); });
    in.output(lattice(noiseKernel(describeGabor(true, dimensions).name()), settings));
}

const Declaration gabor([] {
    return NodeType{
        .name = "noise.gabor",
        .title = "Gabor noise",
        .help = "Scattered ripples of one wavelength, in one direction or many, from -1 to 1 with mean 0. For grain, "
                "fibres, brushed metal and sand.",
        .keywords = {"anisotropic", "directional", "stripes", "ripples", "phasor", "sinc", "random"},
        .inputs = noiseInputs(
            {2, 3},
            {port::scalar("frequency", usualFrequency, {0, 8},
                          "Waves per cell. A kernel is one cell wide, so more waves give longer, purer stripes.",
                          {0, 64}),
             port::choice("orientation", {"random", "spread", "fixed"},
                          "Whether the waves run every way, near the angle, or exactly along it."),
             port::scalar("angle", 0, {-180, 180},
                          "Which way the waves run, across their stripes, in degrees anticlockwise from x. Wire it for "
                          "stripes that flow."),
             port::scalar("tilt", 0, {-90, 90}, "In space: how far they rise towards z, in degrees."),
             port::scalar("spread", 20, {0, fullSpread},
                          "With a spread orientation: how far they may stray, in degrees.", {0, fullSpread}),
             port::choice("kernel", {envelopes[0].name, envelopes[1].name, envelopes[2].name},
                          "The envelope of a ripple. Its spectrum is a soft spot, a box, or a box with soft edges."),
             port::scalar("stretch", 1, {0.25, 4}, "An envelope's length along the stripes over its width across them.",
                          {0.125, 8}),
             impulsesPort()}),
        .outputs =
            noiseOutputs({{"phasor", PortType::Scalar, "The same stripes at full contrast everywhere, from -1 to 1."}}),
        .lower = lowerGabor,
    };
});

} // namespace
} // namespace loom
