#include "core/spectrum/statistics.h"

#include "core/analysis/evaluator.h"
#include "core/ir/library.h"
#include "core/ir/noise_filter.h"
#include "core/ir/ops.h"
#include "core/spectrum/welch.h"

#include <numbers>
#include <utility>

namespace loom {
namespace {

using std::numbers::pi;

constexpr int slices = 4;
constexpr int samples = 1 << 16;

/// A line must be longer than the side of a cube to hold as many cells.
ir::Data scatteredCell(const ir::Noise::Description& noise, int i) {
    return ir::scatteredPoint(i, noise.dimensions == 1 ? 8041.6 : 251.3).position;
}

/// Point `i` of a sequence that spreads evenly over a unit Gaussian, by Box and Muller's transform.
std::array<double, 2> gaussianOffset(int i) {
    const double radius = std::sqrt(-2 * std::log(std::fmod((i + 1) * std::numbers::sqrt2, 1.0)));
    const double angle = 2 * pi * i * std::numbers::sqrt3;
    return {radius * std::cos(angle), radius * std::sin(angle)};
}

/// How many of a noise's axes a surface sees.
double axesSeen(const ir::Noise::Description& noise) {
    return noise.dimensions == 1 ? 1 : 2;
}

class Kernel {
public:
    explicit Kernel(const ir::Noise::Description& noise) : op_(ir::libraryFunction(noise.function).op) {
        operands_.insert(operands_.end(), noise.settings.begin(), noise.settings.end());
    }

    ir::Data operator()(const ir::Data& p) {
        operands_[ir::NoiseCell] = p;
        return op_.evaluate(instruction_, operands_);
    }

private:
    const ir::Op& op_;
    ir::Instruction instruction_;
    std::vector<ir::Data> operands_{{}, ir::splat(1.0F), {}};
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

struct Waves {
    Spectrum spectrum;
    bool parallel = false; ///< All run along x, which is then the only axis that a footprint is measured on.
};

/// The fraction of the value, or of the slope, that a Gaussian with these variances along two axes leaves.
double gainOf(const Waves& waves, bool slope, double first, double second) {
    constexpr int directions = 8;
    if (waves.parallel)
        first = second = first + second;
    double kept = 0;
    double whole = 0;
    for (const Spectrum::Bin& bin : waves.spectrum.bins()) {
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

double findCutTrace(const Waves& waves) {
    ir::Interval trace{1e-4, 1e4};
    for (int i = 0; i < 24; ++i) {
        const double middle = std::sqrt(trace.low * trace.high);
        (gainOf(waves, false, middle / 2, middle / 2) > cutGain ? trace.low : trace.high) = middle;
    }
    return trace.low;
}

/// The sizes of footprint that the fits go by, as fractions of the one at the cut.
constexpr std::array blurs{0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6, 0.85};

ir::Falloff fitFalloff(const Waves& waves, bool slope, double cutTrace) {
    const double slight = cutTrace * blurs.front();
    const double linear = (1 / gainOf(waves, slope, slight / 2, slight / 2) - 1) / slight;
    PairFit fit;
    for (const double blur : blurs) {
        for (const double fraction : {0.5, 0.8, 0.95}) {
            const double trace = blur * cutTrace;
            const double gain = gainOf(waves, slope, trace * fraction, trace * (1 - fraction));
            fit.add(trace * trace, trace * trace * fraction * (1 - fraction), 1 / gain - 1 - linear * trace,
                    gain * gain);
        }
    }
    const auto [quadratic, area] = fit.solve();
    return {linear, quadratic, area};
}

/// How points within many pixels compare to the plane that the filter's own rule gives for each.
struct Trial {
    double missed = 0;   ///< The mean squared difference, less the variance that the rule owns up to.
    double bestGain = 0; ///< The factor that would bring the plane closest.
};

/// `fraction` of the footprint's variance lies along its long axis, which turns from pixel to pixel.
Trial tryFilter(const ir::Noise& noise, double blur, double fraction) {
    constexpr int points = samples / 8;
    const ir::NoiseStatistics& statistics = noise.statistics.front();
    ir::Program program;
    const ir::Values axes{program.variable(3, "dx"), program.variable(3, "dy")};
    const ir::Value value = noise(ir::position(program), program.constant(1), program.constant(0));
    std::vector<ir::Moments> operands{{ir::position(program), {{0, axes[0]}, {1, axes[1]}}}};
    for (const ir::Value operand : std::span(value->operands).subspan(ir::NoiseKey))
        operands.push_back({operand});
    const ir::Moments filtered = noise.valueOp.filter(value, operands);
    ir::Evaluator evaluate({filtered.mean, filtered.weight(0), filtered.weight(1), filtered.unresolvedVariance()},
                           axes);

    Kernel kernel(noise.description);
    const double trace = blur * statistics.cutTrace;
    const bool line = noise.description.dimensions == 1;
    const double along = std::sqrt(line ? trace : trace * fraction);
    const double across = std::sqrt(trace * (1 - fraction));
    Trial trial;
    double energy = 0;
    for (int i = 0; i < points; ++i) {
        const double angle = line || fraction == 0.5 ? 0 : i;
        const auto turned = [&](double x, double y) {
            return ir::Data{static_cast<float>(x * std::cos(angle) - y * std::sin(angle)),
                            static_cast<float>(x * std::sin(angle) + y * std::cos(angle))};
        };
        const ir::Data p = scatteredCell(noise.description, i);
        const std::span<const ir::Data> plane = evaluate({p}, std::array{turned(along, 0), turned(0, across)});
        const auto [x, y] = gaussianOffset(i);
        const ir::Data offset = turned(x * along, y * across);
        const double truth = kernel({p[0] + offset[0], p[1] + offset[1], p[2]})[3] - statistics.mean;
        const double estimate = plane[0][0] + x * plane[1][0] + y * plane[2][0] - statistics.mean;
        trial.missed += (std::pow(truth - estimate, 2) * ir::varianceFraction(noise) - plane[3][0]) / points;
        trial.bestGain += truth * estimate;
        energy += estimate * estimate;
    }
    trial.bestGain /= energy;
    return trial;
}

/// With these terms, loom_unresolved() is as good as zero.
constexpr std::array<double, 2> nothingUnresolved{1e20, 0};

/// For a noise with a `nearby` function.
ir::Falloff fitRemainingFalloff(const ir::Noise::Description& description, ir::NoiseStatistics statistics) {
    statistics.value = {};
    statistics.unresolved = nothingUnresolved;
    const ir::Noise noise(description, {statistics});
    PairFit fit;
    for (const double blur : std::span(blurs).subspan(2)) {
        const double trace = blur * statistics.cutTrace;
        const double gain = std::max(tryFilter(noise, blur, 0.8).bestGain, 1e-3);
        fit.add(trace, trace * trace, 1 / gain - 1, gain * gain);
    }
    const auto [linear, quadratic] = fit.solve();
    return {linear, quadratic, 0};
}

std::array<double, 2> fitUnresolved(const ir::Noise::Description& description, ir::NoiseStatistics statistics) {
    statistics.unresolved = nothingUnresolved;
    const ir::Noise noise(description, {statistics});
    PairFit fit;
    for (const double blur : blurs) {
        const double fraction = std::clamp(tryFilter(noise, blur, 0.5).missed / statistics.variance, 1e-6, 1.0);
        const double rest = (1 - blur) / (blur * blur);
        fit.add(rest, rest * blur, 1 / fraction - 1, std::pow(fraction, 1.5));
    }
    const auto [constant, linear] = fit.solve();
    return {std::max(constant, 1e-6), linear};
}

ir::NoiseStatistics measureOnce(const ir::Noise::Description& noise) {
    Kernel kernel(noise);
    ir::NoiseStatistics statistics;
    for (int i = 0; i < samples; ++i) {
        const ir::Data sample = kernel(scatteredCell(noise, i));
        statistics.mean += sample[3] / samples;
        statistics.variance += sample[3] * sample[3] / samples;
        statistics.slopeVariance += (sample[0] * sample[0] + sample[1] * sample[1]) / (axesSeen(noise) * samples);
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
    const Waves waves{spectrum, noise.dimensions == 1};
    statistics.cutTrace = findCutTrace(waves);
    if (noise.closedForm())
        return statistics;
    statistics.value =
        noise.nearby.empty() ? fitFalloff(waves, false, statistics.cutTrace) : fitRemainingFalloff(noise, statistics);
    statistics.slope = fitFalloff(waves, true, statistics.cutTrace);
    statistics.unresolved = fitUnresolved(noise, statistics);
    return statistics;
}

} // namespace

std::vector<ir::NoiseStatistics> measureStatistics(ir::Noise::Description noise) {
    std::vector<ir::NoiseStatistics> all;
    for (const float setting : std::exchange(noise.sweep, {})) {
        noise.settings.front() = ir::splat(setting);
        all.push_back(measureOnce(noise));
    }
    return all.empty() ? std::vector{measureOnce(noise)} : all;
}

} // namespace loom
