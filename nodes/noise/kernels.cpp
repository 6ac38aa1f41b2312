#include "core/spectrum/kernels.h"

#include "core/ir/table.h"
#include "nodes/noise/impulses.h"

#include <numbers>
#include <numeric>

namespace loom {
namespace {

constexpr double squaredTurn = 4 * std::numbers::pi * std::numbers::pi;
constexpr double deviation = 0.25;

/// Rings are laid out as many patches, and a shader's loop must stay short.
constexpr std::size_t maxPatches = 256;

/// A wave has faded out once the footprint's variance, times its squared frequency, reaches one over this.
constexpr double kernelFade = 6;
constexpr double cosineFade = 2.86;

const ir::Noise& kernelSum(ir::Width dimensions) {
    const auto describe = [](ir::Width count) {
        return ir::Noise::Description{.function = "loom_kernels",
                                      .dimensions = count,
                                      .steepest = 1e9,
                                      .blurred = "loom_kernelsBlurred",
                                      .nearby = "loom_kernelsAcross",
                                      .settings = std::vector<ir::Data>(5),
                                      .work = ir::noiseWork * static_cast<double>(count - 1),
                                      .iterations = 1,
                                      .listed = true};
    };
    static const ir::Noise flat(describe(2), {{}});
    static const ir::Noise solid(describe(3), {{}});
    return dimensions == 2 ? flat : solid;
}

const ir::Noise& cosineSum() {
    static const ir::Noise sum({.function = "loom_cosines",
                                .dimensions = 2,
                                .range = {-1.001, 1.001},
                                .steepest = 1e10,
                                .blurred = "loom_cosinesBlurred",
                                .settings = std::vector<ir::Data>(3),
                                .work = 30,
                                .iterations = 1,
                                .listed = true},
                               {{}});
    return sum;
}

ir::Data rowOf(double a, double b, double c, double d) {
    return {static_cast<float>(a), static_cast<float>(b), static_cast<float>(c), static_cast<float>(d)};
}

/// Adds up an ir::ListSummary.
class Summary {
public:
    void add(double variance, double squaredFrequency) {
        variance_ += variance;
        slope_ += variance * squaredFrequency * squaredTurn / 2;
        curvature_ += variance * squaredFrequency * squaredFrequency * squaredTurn * squaredTurn / 4;
    }

    ir::Value value(Lowering& in, double blurPerVariance) const {
        return in.program().number(rowOf(variance_, slope_, slope_ > 0 ? curvature_ / slope_ : 0, blurPerVariance), 4);
    }

private:
    double variance_ = 0;
    double slope_ = 0;
    double curvature_ = 0;
};

/// The frequency by which a patch fades: near its inner edge, or for one round zero, a part of its width.
double lowestFrequency(const Kernel& patch) {
    const Blob blob = Blob::of(patch);
    const double distance = std::hypot(blob.x, blob.y);
    const double outwards = blob.xx * blob.x * blob.x + 2 * blob.xy * blob.x * blob.y + blob.yy * blob.y * blob.y;
    const double inner = distance - 1.5 * std::sqrt(std::max(outwards, 0.0)) / std::max(distance, 1e-9);
    return std::max(inner, 0.4 * std::sqrt(std::max(blob.determinant(), 0.0) / (blob.xx + blob.yy)));
}

/// After how many cells the field repeats, or zero.
ir::Value periodOf(Lowering& in) {
    return in.tiles() ? ir::abs(in["scale"]) * ir::period(in.program()) : in.program().constant(0);
}

void lowerKernels(Lowering& in) {
    const Envelope envelope = in.choice("kernel") == "sinc" ? Envelope::Sinc : Envelope::Gabor;
    Kernels patches = patchesOf(kernelsOf(in.points("kernels")));
    patches.resize(std::min(patches.size(), 4 * maxPatches));
    const double wanted = std::ceil(in.integer("quality") * static_cast<double>(patches.size()));
    patches = joined(patches, std::min(static_cast<std::size_t>(wanted), maxPatches));
    double total = 0;
    for (const Kernel& patch : patches)
        total = std::hypot(total, patch.weight);

    // Each keeps its number, so that a change to one leaves the others' pictures as they are.
    std::vector<std::size_t> order(patches.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return lowestFrequency(patches[i]); });
    std::vector<ir::Data> rows;
    Summary summary;
    for (const std::size_t number : order) {
        const Kernel patch = Blob::of(patches[number]).patch();
        const double fraction = total > 0 ? patch.weight / total : 0;
        const double cells = cellsPerWidth(envelope);
        rows.push_back(rowOf(patch.x, patch.y, fraction, kernelFade * std::pow(lowestFrequency(patch), 2)));
        rows.push_back(rowOf(patch.width * cells, patch.width * patch.slant * cells, patch.height * cells,
                             static_cast<double>(number)));
        const Blob blob = Blob::of(patch);
        summary.add(std::pow(fraction * deviation, 2), blob.x * blob.x + blob.y * blob.y + blob.xx + blob.yy);
    }

    ir::Program& program = in.program();
    const auto dimensions = static_cast<ir::Width>(in.integer("dimensions"));
    const ir::Values settings{summary.value(in, rows[0][3]), ir::Table(program, rows).first,
                              program.constant(envelope == Envelope::Sinc ? 1 : 0),
                              program.constant(depthOf(dimensions), 1), in.number(static_cast<double>(patches.size()))};
    const ir::Value cell = ir::named("cell", in.position() * in["scale"]);
    in.output(kernelSum(dimensions)(cell, keyOfSeed(in), periodOf(in), settings) * in.number(total / deviation));
}

const Declaration spectrumNoise([] {
    return NodeType{
        .name = "noise.kernels",
        .title = "Spectrum noise",
        .help = "Noise with any spectrum, painted or taken from a photo, as a sum of kernels. Its mean is 0, and its "
                "deviation is the root of the sum of their squared weights.",
        .keywords = {"multiple kernels", "gabor", "sinc", "paint", "frequency", "photo", "by example", "random"},
        .inputs = {port::dimensions(3, {2, 3}, "2 is a flat pattern, and cheaper. 3 fills space, for solid textures."),
                   port::scalar("scale", 1, {0, 4}, "Multiplies every frequency."),
                   port::seed(),
                   port::choice("kernel", {"gabor", "sinc"},
                                "Gabor's kernel is a soft spot in the spectrum. The sinc is a box, and costs more."),
                   {"quality",
                    PortType::Number,
                    1.0,
                    "The share of the kernels to keep. The rest are joined to them, which blurs the spectrum and is "
                    "faster.",
                    {0, 1},
                    {0, 1}},
                   {"kernels", PortType::Kernels, PointList{{0, 0, 6, 6, 0, 0.15}, {12, 12, 8, 8, 0, 0.2, 1}},
                    "The patches of the spectrum, in cycles per unit."}},
        .outputs = {{"value", PortType::Scalar, "The noise."}},
        .lower = lowerKernels,
    };
});

void lowerCosines(Lowering& in) {
    PointList waves = in.points("cosines");
    const auto squaredFrequency = [](const std::vector<double>& wave) { return wave[0] * wave[0] + wave[1] * wave[1]; };
    std::ranges::stable_sort(waves, {}, squaredFrequency);
    double total = 0;
    for (const std::vector<double>& wave : waves)
        total += std::abs(wave[2]);
    std::vector<ir::Data> rows;
    Summary summary;
    for (const std::vector<double>& wave : waves) {
        const double fraction = total > 0 ? wave[2] / total : 0;
        rows.push_back(rowOf(wave[0], wave[1], fraction, wave[3] - std::floor(wave[3])));
        summary.add(fraction * fraction / 2, squaredFrequency(wave));
    }
    ir::Program& program = in.program();
    const ir::Values settings{summary.value(in, cosineFade * squaredFrequency(waves[0])),
                              ir::Table(program, rows).first, in.number(static_cast<double>(rows.size()))};
    const ir::Value cell = ir::named("cell", in.position() * in["scale"]);
    in.output(cosineSum()(cell, program.constant(0), periodOf(in), settings) * in.number(total));
}

const Declaration cosines([] {
    return NodeType{
        .name = "pattern.cosines",
        .title = "Cosines",
        .help = "A sum of straight waves, each with its own direction, strength and phase. It holds the regular part "
                "of a photo, such as a weave or a bond.",
        .keywords = {"fourier", "harmonics", "regular", "periodic", "photo", "interference"},
        .inputs = {port::scalar("scale", 1, {0, 4}, "Multiplies every frequency."),
                   {"cosines", PortType::Cosines, PointList{{6, 0, 0.3, 0}, {3, 5, 0.3, 0}, {-3, 5, 0.3, 0}},
                    "Each is its cycles per unit along x and y, its amplitude, and its phase in turns."}},
        .outputs = {{"value", PortType::Scalar, "The sum."}},
        .lower = lowerCosines,
    };
});

} // namespace
} // namespace loom
