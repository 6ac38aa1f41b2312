#include "core/spectrum/welch.h"
#include "core/transform/filter/filter.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/harness.h"
#include "tests/support/noise_cases.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>
#include <numeric>
#include <random>

namespace loom::test::catalogue_test {

// What must hold for every noise, checked on the CPU.
namespace {

using Samples = std::vector<double>;

/// All but a cell's centre, which grows with the position.
bool isStationary(const NoiseCase& noise) {
    return noise.output != "center";
}

bool isMainOutput(const NoiseCase& noise) {
    return noise.firstOutput;
}

Samples sample(Probe& probe, int count) {
    Samples values;
    for (int i = 0; i < count; ++i)
        values.push_back(probe(spreadPoint(i), 0.37F * static_cast<float>(i % 100)));
    return values;
}

double meanOf(const Samples& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double covarianceOf(const Samples& a, const Samples& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0) / static_cast<double>(a.size()) -
           meanOf(a) * meanOf(b);
}

double correlationOf(const Samples& a, const Samples& b) {
    return covarianceOf(a, b) / std::sqrt(covarianceOf(a, a) * covarianceOf(b, b));
}

/// The value that `share` of them are at or below.
double quantile(Samples values, double share) {
    std::ranges::sort(values);
    return values.at(static_cast<std::size_t>(share * static_cast<double>(values.size() - 1)));
}

ir::Data moved(ir::Data p, std::size_t axis, double by) {
    p.at(axis) += static_cast<float>(by);
    return p;
}

/// How a field changes over steps along a line, from many starting points near `place`.
struct Steps {
    Steps(Probe& probe, double place, float time, double step) {
        Samples sizes;
        Samples bends;
        for (int i = 0; i < probe.affordable(1200); ++i) {
            const ir::Data near = spreadPoint(i, 40);
            const ir::Data p = ir::eachLane([&](std::size_t axis) { return static_cast<float>(near[axis] + place); });
            const std::array values{probe(moved(p, 0, -step), time), probe(p, time), probe(moved(p, 0, step), time)};
            sizes.push_back(std::abs(values[2] - values[1]));
            bends.push_back(std::abs(values[0] - 2 * values[1] + values[2]));
        }
        flat = static_cast<double>(std::ranges::count(sizes, 0)) / static_cast<double>(sizes.size());
        size = meanOf(sizes);
        bend = quantile(bends, 0.75);
    }

    double flat; ///< The share that change nothing.
    double size;
    double bend;
};

/// The mean energy of the wave vectors, between two lengths, for which `counts(x, y)` holds.
template <typename Test>
double meanEnergy(const Spectrum2D& spectrum, double low, double high, Test counts) {
    Samples energies;
    for (int y = 0; y < spectrum.size / 2; ++y) {
        for (int x = 1 - spectrum.size / 2; x < spectrum.size / 2; ++x) {
            const double frequency = std::hypot(x, y) * spectrum.step;
            if (frequency >= low && frequency <= high && counts(std::min(std::abs(x), y), std::max(std::abs(x), y)))
                energies.push_back(spectrum.at(x, y));
        }
    }
    return meanOf(energies);
}

} // namespace

class CatalogueTest : public QObject {
    Q_OBJECT

private slots:
    void rangeMeanAndVarianceAreAsDeclared_data() { addNoiseRows(isStationary); }
    void rangeMeanAndVarianceAreAsDeclared() {
        Probe probe(currentNoise());
        const Samples values = sample(probe, probe.affordable(6000));
        ir::Ranges ranges;
        const ir::Interval range = ranges(probe.field)[0];
        QVERIFY(range.finite());
        QVERIFY(range.contains(std::ranges::min(values)) && range.contains(std::ranges::max(values)));

        // What the filter fades it to is what it declares.
        ir::Filter filter(ranges, ir::findChains({probe.field}, ranges));
        const ir::Filter::Measured declared = filter.measure(probe.field, ir::Filter::vast);
        const double deviation = std::sqrt(covarianceOf(values, values));
        const double chance = 3 / std::sqrt(values.size());
        // The filter only estimates the moments of a vector's length.
        const double slack = currentNoise().output == "length" ? 10 : 1;
        VERIFY_NEAR(declared.mean[0], meanOf(values), deviation * (chance + 0.02 * slack));
        VERIFY_CLOSE(std::sqrt(declared.variance[0]), deviation, chance + 0.05 * slack);
    }

    void theyCanStandInForOneAnother_data() {
        addNoiseRows([](const NoiseCase& noise) {
            const bool uniform = noise.variation.contains("distribution");
            return noise.output == "value" && !uniform && !noise.variation.contains("shape");
        });
    }
    void theyCanStandInForOneAnother() {
        Probe probe(currentNoise());
        const ir::Interval range = ir::Ranges()(probe.field)[0];
        QVERIFY(range.low >= -1 && range.high <= 1);
        const Samples values = sample(probe, probe.affordable(6000));
        VERIFY_NEAR(meanOf(values), 0, 0.03);
        VERIFY_NEAR(std::sqrt(covarianceOf(values, values)), 0.275, 0.075);
    }

    void theGradientIsThatOfTheValues_data() { addNoiseRows(); }
    void theGradientIsThatOfTheValues() {
        constexpr double scale = 3;
        constexpr double step = 1.0 / 4096;
        Probe probe(currentNoise(), {{"scale", scale}});
        Samples errors;
        for (int i = 0; i < 40; ++i) {
            const ir::Data p = spreadPoint(i, 2);
            const ir::Data gradient = probe.gradient(p, 0.4F);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const double rise = probe(moved(p, axis, step), 0.4F) - probe(moved(p, axis, -step), 0.4F);
                errors.push_back(std::abs(gradient[axis] - rise / (2 * step)) / (scale + std::abs(gradient[axis])));
            }
        }
        // A few differences straddle a crease or a jump.
        VERIFY_NEAR(quantile(errors, 0.95), 0, 0.01);
    }

    void aTilingGraphHasNoSeam_data() { addNoiseRows(isStationary); }
    void aTilingGraphHasNoSeam() {
        for (const double scale : {1.0, 3.0, 6.0, 7.0, -2.6}) {
            GraphBuilder builder;
            builder.graph.tile = true;
            const Wire noise = currentNoise().addTo(builder, {{"scale", scale}, {"seed", std::round(scale * 1234)}});
            const Wire sum = builder.add("fractal.sum", {{"source", noise}, {"octaves", 2}, {"lacunarity", 2.8}});
            Probe probe(builder.graph, sum);
            Samples repeats;
            Samples seams;
            for (int i = 0; i < 16; ++i) {
                const std::size_t axis = i % 2;
                ir::Data p = spreadPoint(i, 1);
                repeats.push_back(std::abs(probe(moved(p, axis, i % 4 < 2 ? 1 : -3), 0.4F) - probe(p, 0.4F)));
                p.at(axis) = 0;
                seams.push_back(std::abs(probe(moved(p, axis, 1e-6)) - probe(moved(p, axis, 1 - 1e-6))));
            }
            VERIFY_NEAR(std::ranges::max(repeats), 0, 2e-3);
            if (!probe.jumps())
                VERIFY_NEAR(std::ranges::max(seams), 0, 1e-2);
        }
    }

    void aScaleThatCannotTileGivesAWarning_data() { addNoiseRows(isMainOutput); }
    void aScaleThatCannotTileGivesAWarning() {
        const auto warnings = [](double scale) {
            GraphBuilder builder;
            builder.graph.tile = true;
            const Graph graph = builder.colored(currentNoise().addTo(builder, {{"scale", scale}}));
            std::string text;
            const CpuShader shader(graph, {.filter = false});
            for (const Diagnostic& each : shader.pipeline().diagnostics)
                text += each.topic() == Topic::Tiling ? each.message : "";
            return text;
        };
        // Spectrum noise rounds each kernel's frequency instead, and so tiles at any scale.
        if (currentNoise().type == "noise.kernels") {
            GraphBuilder builder;
            builder.graph.tile = true;
            const Wire noise = currentNoise().addTo(builder, {{"scale", 6.7}});
            Probe probe(builder.graph, noise);
            VERIFY_NEAR(probe({0.3F, 0.6F}), probe({1.3F, -0.4F}), 2e-3);
        } else {
            VERIFY_CONTAINS(warnings(6.7), "taken as 7");
        }
        QCOMPARE(warnings(7), "");
    }

    void seedsAndChannelsAreIndependent_data() { addNoiseRows(isMainOutput); }
    void seedsAndChannelsAreIndependent() {
        Probe first(currentNoise());
        const int count = first.affordable(2000);
        const Samples values = sample(first, count);
        for (const double seed : {1.0, 65536.0}) {
            Probe other(currentNoise(), {{"seed", seed}});
            VERIFY_NEAR(correlationOf(values, sample(other, count)), 0, 4 / std::sqrt(count));
        }

        if (catalogue().find(currentNoise().type)->output("vector") == nullptr)
            return;
        NoiseCase vector = currentNoise();
        vector.output = "vector";
        Probe channels(vector);
        ir::Evaluator evaluate({channels.field});
        std::array<Samples, 2> lanes;
        for (int i = 0; i < count / 2; ++i) {
            const ir::Data value = evaluate({spreadPoint(i)})[0];
            lanes[0].push_back(value[0]);
            lanes[1].push_back(value[1]);
        }
        VERIFY_NEAR(correlationOf(lanes[0], lanes[1]), 0, 4 / std::sqrt(count / 2));
    }

    void theSpectrumFavoursNoAxis_data() {
        addNoiseRows([](const NoiseCase& noise) {
            const bool squarish = noise.type == "noise.value" || noise.type == "noise.white";
            const bool directed = noise.type == "noise.curl";
            return noise.firstOutput && noise.variation.empty() && noise.dimensions > 1 && !squarish && !directed;
        });
    }
    void theSpectrumFavoursNoAxis() {
        Probe probe(currentNoise());
        const auto signal = [&](double x, double y) {
            return probe({static_cast<float>(x), static_cast<float>(y), 0.3F}, 0.4F);
        };
        const Spectrum2D spectrum = welch2D(signal, {.rate = 5.3, .size = 64, .segments = 7});
        const auto energy = [&](auto counts) { return meanEnergy(spectrum, 0.6, 2.4, counts); };

        // A weak hash shows as a line along an axis.
        const double onAxes = energy([](int lesser, int) { return lesser == 0; });
        VERIFY_NEAR(std::log(onAxes / energy([](int lesser, int) { return lesser == 2; })), 0, 0.5);

        // The band of Perlin's noise and of wavelet noise is a rounded square. The others claim a circle.
        if (currentNoise().type != "noise.perlin" && currentNoise().type != "noise.wavelet") {
            const auto nearAxes = [](int lesser, int greater) { return lesser < (std::numbers::sqrt2 - 1) * greater; };
            VERIFY_NEAR(std::log(energy(nearAxes) / energy(std::not_fn(nearAxes))), 0, 0.25);
        }
    }

    void nothingIsBlockyFarAwayOrLate_data() { addNoiseRows(isMainOutput); }
    void nothingIsBlockyFarAwayOrLate() {
        constexpr float day = 86400.4F;
        for (const int octaves : {1, 4}) {
            // Steps of a 64th of the first octave's cells, with a scale whose products must be rounded.
            constexpr double scale = 5;
            constexpr double step = 1.0 / 256;
            GraphBuilder builder;
            const Wire noise = currentNoise().addTo(builder, {{"scale", scale}});
            const Wire sum = builder.add("fractal.sum", {{"source", noise}, {"octaves", octaves}});
            Probe probe(builder.graph, sum);
            const Steps near(probe, 0, 0.4F, step);
            const Steps far(probe, 10'000 / scale, day, step);
            QVERIFY(far.flat <= near.flat + 0.12);
            if (!probe.jumps()) {
                VERIFY_CLOSE(far.size, near.size, 0.4);
                VERIFY_NEAR(far.bend, near.bend, 0.4 * near.bend + 0.15 * near.size);
            }
        }
    }

    void timeMovesTheFourthDimensionSmoothly_data() {
        addNoiseRows([](const NoiseCase& noise) { return noise.firstOutput && noise.dimensions == 4; });
    }
    void timeMovesTheFourthDimensionSmoothly() {
        Probe probe(currentNoise());
        const auto at = [&](float time) {
            Samples values;
            for (int i = 0; i < 1500; ++i)
                values.push_back(probe(spreadPoint(i), time));
            return values;
        };
        const double usual = covarianceOf(at(0), at(0));
        for (const float time : {0.25F, 0.5F, 86400.0F}) {
            const Samples now = at(time);
            VERIFY_CLOSE(covarianceOf(now, now), usual, 0.2);
            const double nextFrame = correlationOf(now, at(time + 1.0F / 60));
            QVERIFY(nextFrame > 0.99 && nextFrame < 0.99999);
            VERIFY_NEAR(correlationOf(now, at(time + 3)), 0, 0.1);
        }
    }

    void filteringBeatsPointSampling_data() { addNoiseRows(isStationary); }
    void filteringBeatsPointSampling() {
        GraphBuilder builder;
        CpuShader shader(builder.colored(currentNoise().addTo(builder)));
        Probe probe(currentNoise());
        const int pixels = probe.affordable(120);
        std::mt19937 random(7);
        std::normal_distribution<float> gaussian(0, 0.5F);
        for (const float pixel : {0.35F, 3.0F}) {
            double filteredError = 0;
            double pointError = 0;
            for (int i = 0; i < pixels; ++i) {
                constexpr int samples = 96;
                const ir::Data p = spreadPoint(i);
                double reference = 0;
                for (int j = 0; j < samples; ++j)
                    reference += probe({p[0] + pixel * gaussian(random), p[1] + pixel * gaussian(random), p[2]});
                filteredError += std::pow(shader(p, pixel)[BaseColor][0] - reference / samples, 2);
                pointError += std::pow(probe(p) - reference / samples, 2);
                VERIFY_NEAR(shader(p)[BaseColor][0], probe(p), 1e-4);
            }
            VERIFY_NEAR(filteredError / pointError, 0, pixel < 1 ? 0.9 : 0.2);
        }
    }

    void noScaleGivesNaN_data() { addNoiseRows(); }
    void noScaleGivesNaN() {
        for (const double scale : {0.0, -3.0}) {
            GraphBuilder builder;
            const Wire noise = currentNoise().addTo(builder, {{"scale", scale}});
            const Wire color = builder.add("color.mix", {{"a", noise}, {"factor", 0}});
            CpuShader shader(builder.material({{"base_color", color}, {"height", color}}));
            for (const float pixel : {0.0F, 0.1F, 1e4F}) {
                for (const ir::Data& member : shader(pixel == 0 ? ir::Data{} : spreadPoint(1), pixel))
                    QVERIFY(std::ranges::all_of(member, [](float number) { return std::isfinite(number); }));
            }
        }
    }
};

const Registration registration(run<CatalogueTest>);

} // namespace loom::test::catalogue_test

#include "catalogue_test.moc"
