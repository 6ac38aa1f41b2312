#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

constexpr int maxBands = 8;

/// Of one band, and so of any normalised sum of them: loom_kernelDeviation.
constexpr double waveletDeviation = 0.25;

// The slopes are those of a spline whose coefficients jump between their extremes. The projection's box holds at most
// seven rows of seven, with three runs in each.
const NoiseDeclaration waveletKernels([]() -> std::vector<ir::Noise::Description> {
    return {
        {.function = "loom_wavelet2", .dimensions = 2, .steepest = 14, .blurred = "loom_wavelet2Blurred", .work = 100},
        {.function = "loom_wavelet3", .dimensions = 3, .steepest = 21, .blurred = "loom_wavelet3Blurred", .work = 300},
        {.function = "loom_projectedWavelet", .steepest = 40, .settings = {{0, 0, 1}}, .work = 3000, .iterations = 149},
    };
});

std::vector<InputPort> ownInputs() {
    return {
        port::toggle("projected", false,
                     "Projects the solid noise onto a surface, where it then keeps to its band as the flat noise does. "
                     "It needs three dimensions and the surface's normal, and is slower."),
        port::vector("normal", {0, 0, 1}, {-1, 1}, "The normal of the surface that the noise is projected onto."),
        port::choice("distribution", {"gaussian", "uniform"},
                     "Gaussian has a deviation of 0.25, whatever the weights. Uniform spreads the values evenly from "
                     "-1 to 1, so that a threshold covers a known share."),
        {.name = "bands",
         .type = PortType::Integer,
         .defaultValue = 1.0,
         .help = "How many bands are added. Each is twice as fine as the last.",
         .slider = {1, maxBands},
         .allowed = {1, maxBands},
         .structural = true},
        port::weights("weights", "How strong each band is beside the others, from the coarsest.")};
}

/// Bands are independent, so their variances add, and the weights alone tell what to divide by.
ir::Value sumOfBands(Lowering& in, Lattice lattice, const ir::Noise& noise, const ir::Values& settings) {
    constexpr double keyStride = 100'003;
    const int bands = static_cast<int>(in.integer("bands"));
    if (bands == 1)
        return lattice(noise, settings);
    Weights weights = in.weights("weights");
    weights.resize(bands, 1);
    ir::Value total = in.program().constant(0);
    ir::Value energy = total;
    for (int band = 0; band < bands; ++band) {
        const ir::Value weight = in.number(weights[band]);
        total = total + lattice(noise, settings) * weight;
        energy = energy + ir::square(weight);
        lattice.cell = lattice.cell * 2;
        lattice.period = lattice.period * 2;
        lattice.key = lattice.key + keyStride;
    }
    return ir::clamp(total / ir::sqrt(energy), -1, 1);
}

/// A smooth step over this many deviations each way is within 0.015 of the Gaussian's cumulative distribution.
ir::Value madeUniform(ir::Value gaussian) {
    constexpr double reach = 2.06 * waveletDeviation;
    return ir::smoothstep(-reach, reach, gaussian) * 2 - 1;
}

void lowerWavelet(Lowering& in) {
    const bool flat = in.integer("dimensions") == 2;
    const bool projected = !flat && in.toggle("projected");
    const ir::Noise& noise = noiseKernel(projected ? "loom_projectedWavelet"
                                         : flat    ? "loom_wavelet2"
                                                   : "loom_wavelet3");
    const ir::Values settings = projected ? ir::Values{in["normal"]} : ir::Values{};
    outputNoise(in, Lattice(in, noise, settings), [&](const Lattice& lattice) {
        const ir::Value sum = sumOfBands(in, lattice, noise, settings);
        return in.choice("distribution") == "uniform" ? madeUniform(sum) : sum;
    });
}

const Declaration wavelet([] {
    return NodeType{
        .name = "noise.wavelet",
        .title = "Wavelet noise",
        .help = "Detail of one octave and hardly any other, from -1 to 1 with mean 0. It reads a small texture, which "
                "is exported with the shader.",
        .keywords = {"band", "limited", "random", "projected"},
        .inputs = noiseInputs({2, 3}, ownInputs()),
        .outputs = noiseOutputs(),
        .lower = lowerWavelet,
    };
});

} // namespace
} // namespace loom
