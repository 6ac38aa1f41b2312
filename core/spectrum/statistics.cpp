#include "core/spectrum/statistics.h"

#include "core/ir/evaluator.h"
#include "core/ir/library.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"
#include "core/spectrum/welch.h"

#include <numbers>

namespace loom {
namespace {

using std::numbers::pi;

constexpr int slices = 4;
constexpr int samples = 1 << 16;

/// A noise is cut once the blur leaves this share of its value. Waiting for the spectrum's last visible
/// energy would never cut a solid noise, whose slices have energy down to zero frequency.
constexpr double cutGain = 0.17;

ir::Data scatteredCell(int i) {
    constexpr double side = 251.3;
    return ir::scatteredPoint(i, side).position;
}

/// Point `i` of a sequence that spreads evenly over a unit Gaussian, by Box and Muller's transform.
std::array<double, 2> gaussianOffset(int i) {
    const double radius = std::sqrt(-2 * std::log(std::fmod((i + 1) * std::numbers::sqrt2, 1.0)));
    const double angle = 2 * pi * i * std::numbers::sqrt3;
    return {radius * std::cos(angle), radius * std::sin(angle)};
}

class Kernel {
public:
    explicit Kernel(const ir::Noise::Description& noise) : op_(ir::libraryFunction(noise.function).op) {}

    ir::Data operator()(const ir::Data& p) const {
        return op_.evaluate({}, std::array{p, ir::splat(1.0F), ir::Data{}});
    }

private:
    const ir::Op& op_;
};

/// Least squares for y = a · u + b · v, with neither factor below zero.
class PairFit {
public:
    void add(double u, double v, double y, double weight) {
        const double w = weight * weight;
        uu_ += w * u * u;
        uv_ += w * u * v;
        vv_ += w * v * v;
        uy_ += w * u * y;
        vy_ += w * v * y;
    }

    std::array<double, 2> solve() const {
        const double determinant = uu_ * vv_ - uv_ * uv_;
        const double a = (uy_ * vv_ - vy_ * uv_) / determinant;
        const double b = (vy_ * uu_ - uy_ * uv_) / determinant;
        if (a >= 0 && b >= 0)
            return {a, b};
        return a < 0 ? std::array{0.0, std::max(vy_ / vv_, 0.0)} : std::array{std::max(uy_ / uu_, 0.0), 0.0};
    }

private:
    double uu_ = 0, uv_ = 0, vv_ = 0, uy_ = 0, vy_ = 0;
};

/// The share of the value, or of the slope, that a Gaussian with these variances along two axes leaves.
double gainOf(const Spectrum& spectrum, bool slope, double first, double second) {
    constexpr int directions = 8;
    double kept = 0;
    double whole = 0;
    for (const Spectrum::Bin& bin : spectrum.bins()) {
        const double squared = std::pow((bin.low + bin.high) / 2, 2);
        const double energy = bin.energy * (slope ? squared : 1);
        for (int i = 0; i < directions; ++i) {
            const double along = std::pow(std::cos((i + 0.5) * pi / 2 / directions), 2);
            kept += energy * std::exp(-2 * pi * pi * squared * std::lerp(second, first, along));
            whole += energy;
        }
    }
    return kept / whole;
}

double findCutTrace(const Spectrum& spectrum) {
    ir::Interval trace{1e-4, 1e4};
    for (int i = 0; i < 24; ++i) {
        const double middle = std::sqrt(trace.low * trace.high);
        (gainOf(spectrum, false, middle / 2, middle / 2) > cutGain ? trace.low : trace.high) = middle;
    }
    return trace.low;
}

/// The sizes of footprint that the fits go by, as shares of the one at the cut.
constexpr std::array blurs{0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6, 0.85};

ir::Falloff fitFalloff(const Spectrum& spectrum, bool slope, double cutTrace) {
    const double slight = cutTrace * blurs.front();
    const double linear = (1 / gainOf(spectrum, slope, slight / 2, slight / 2) - 1) / slight;
    PairFit fit;
    for (const double blur : blurs) {
        for (const double share : {0.5, 0.8, 0.95}) {
            const double trace = blur * cutTrace;
            const double gain = gainOf(spectrum, slope, trace * share, trace * (1 - share));
            fit.add(trace * trace, trace * trace * share * (1 - share), 1 / gain - 1 - linear * trace, gain * gain);
        }
    }
    const auto [quadratic, area] = fit.solve();
    return {linear, quadratic, area};
}

/// Runs the filter's own rule, and sees how far points within the pixel lie from the plane that it gives.
std::array<double, 2> fitUnresolved(const ir::Noise::Description& description, ir::NoiseStatistics statistics) {
    constexpr int points = samples / 8;
    statistics.unresolved = {1, 1};
    const ir::Noise noise(description, statistics);
    const Kernel kernel(description);
    PairFit fit;
    for (const double blur : blurs) {
        const double deviation = std::sqrt(blur * statistics.cutTrace / 2);
        ir::Program program;
        const ir::Moments cell{
            ir::position(program),
            {{0, ir::unitVector(program, 0) * deviation}, {1, ir::unitVector(program, 1) * deviation}}};
        const std::array operands{cell, ir::Moments{program.constant(1)}, ir::Moments{program.constant(0)}};
        const ir::Moments filtered =
            noise.valueOp.filter(noise(cell.mean, operands[1].mean, operands[2].mean), operands);
        ir::Evaluator evaluate({filtered.mean, filtered.weight(0), filtered.weight(1)});

        double missed = 0;
        for (int i = 0; i < points; ++i) {
            ir::Data p = scatteredCell(i);
            const std::span<const ir::Data> plane = evaluate({p});
            const auto [x, y] = gaussianOffset(i);
            p[0] += static_cast<float>(x * deviation);
            p[1] += static_cast<float>(y * deviation);
            missed += std::pow(kernel(p)[3] - plane[0][0] - x * plane[1][0] - y * plane[2][0], 2);
        }
        const double share = std::min(missed / points / statistics.variance, 1.0);
        const double rest = (1 - blur) / (blur * blur);
        fit.add(rest, rest * blur, 1 / share - 1, std::pow(share, 1.5));
    }
    const auto [constant, linear] = fit.solve();
    return {std::max(constant, 1e-6), linear};
}

} // namespace

ir::NoiseStatistics measureStatistics(const ir::Noise::Description& noise) {
    const Kernel kernel(noise);
    ir::NoiseStatistics statistics;
    for (int i = 0; i < samples; ++i) {
        const ir::Data sample = kernel(scatteredCell(i));
        statistics.mean += sample[3] / samples;
        statistics.variance += sample[3] * sample[3] / samples;
        statistics.slopeVariance += (sample[0] * sample[0] + sample[1] * sample[1]) / (2 * samples);
    }
    // A noise with a symmetric range has mean zero by construction, and the shader is spared a term.
    if (noise.range.low == -noise.range.high)
        statistics.mean = 0;
    statistics.variance -= statistics.mean * statistics.mean;

    Spectrum spectrum;
    for (int slice = 0; slice < slices; ++slice) {
        const auto signal = [&](double x, double y) {
            const float z = (static_cast<float>(slice) + 0.25F) * (1 + 1.0F / slices);
            return kernel({static_cast<float>(x) + 100 * z, static_cast<float>(y), z})[3];
        };
        spectrum += welch2D(signal, {.rate = 8, .size = 128, .segments = 3}).radial;
    }
    spectrum = spectrum.withMoments(statistics.mean, statistics.variance);
    statistics.lowestFrequency = spectrum.fInf();
    statistics.highestFrequency = spectrum.fSup();
    statistics.cutTrace = findCutTrace(spectrum);
    statistics.value = fitFalloff(spectrum, false, statistics.cutTrace);
    statistics.slope = fitFalloff(spectrum, true, statistics.cutTrace);
    statistics.unresolved = fitUnresolved(noise, statistics);
    return statistics;
}

} // namespace loom
