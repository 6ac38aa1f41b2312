#include "core/spectrum/statistics.h"
#include "core/transform/gradient.h"
#include "nodes/noise/noise_node.h"
#include "tests/support/harness.h"
#include "tests/support/noise_cases.h"
#include "tests/support/verify.h"

#include <QTest>

#include <set>

namespace loom::test::lattice_noises_test {
namespace {

Probe probeOf(const std::string& type, int dimensions, const std::string& output = {}, const Inputs& inputs = {}) {
    return Probe(NoiseCase{type, dimensions, output}, inputs);
}

/// A kernel's (gradient, value) under the settings of one row of its statistics.
ir::Data evaluate(const ir::Noise& noise, std::size_t row, const ir::Data& p) {
    std::vector<ir::Data> operands{p, ir::splat(77.0F), {}};
    operands.insert(operands.end(), noise.description.settings.begin(), noise.description.settings.end());
    if (!noise.description.sweep.empty())
        operands[ir::NoiseFirstSetting] = ir::splat(noise.description.sweep[row]);
    return noise.kernel.op.evaluate({}, operands);
}

/// The feature points of a flat Worley noise around `p`, found by asking who owns many places.
std::set<std::pair<float, float>> featuresAround(ir::Evaluator& centers, const ir::Data& p) {
    std::set<std::pair<float, float>> features;
    for (int i = 0; i < 900; ++i) {
        const ir::Data offset = spreadPoint(i, 5);
        const ir::Data center = centers({{p[0] + offset[0], p[1] + offset[1]}})[0];
        const auto isSame = [&](const auto& known) {
            return std::hypot(known.first - center[0], known.second - center[1]) < 1e-4;
        };
        if (std::ranges::none_of(features, isSame))
            features.emplace(center[0], center[1]);
    }
    return features;
}

} // namespace

class LatticeNoisesTest : public QObject {
    Q_OBJECT

private slots:
    void theRecordedStatisticsAreThoseOfTheKernels_data() {
        QTest::addColumn<QString>("name");
        for (const ir::Noise* noise : noiseKernels())
            QTest::newRow(noise->description.name().c_str()) << QString::fromStdString(noise->description.name());
    }
    void theRecordedStatisticsAreThoseOfTheKernels() {
        QFETCH(QString, name);
        const ir::Noise& noise = noiseKernel(name.toStdString());
        const ir::Noise::Description& declared = noise.description;
        const int count = declared.closedForm() || declared.work > 1000 ? 1500 : 4000;
        for (std::size_t row = 0; row < noise.statistics.size(); ++row) {
            const ir::NoiseStatistics& recorded = noise.statistics[row];
            double mean = 0;
            double variance = 0;
            for (int i = 0; i < count; ++i) {
                const ir::Data sample = evaluate(noise, row, spreadPoint(i));
                QVERIFY(declared.range.contains(sample[3]));
                QVERIFY(std::hypot(sample[0], sample[1], sample[2]) <= declared.steepest * 1.0001);
                mean += sample[3] / count;
                variance += std::pow(sample[3] - recorded.mean, 2) / count;
            }
            VERIFY_NEAR(recorded.mean, mean, 4 * std::sqrt(variance / count));
            VERIFY_CLOSE(recorded.variance, variance, 6 / std::sqrt(count));
        }

        // The rest takes a second for each row of a costly kernel, so only the cheap ones are measured again in full.
        if (declared.work > ir::noiseWork || declared.closedForm())
            return;
        const auto figures = [](const ir::NoiseStatistics& s) {
            return std::array{s.slopeVariance, s.value.linear, s.slope.linear,    s.unresolved[0],
                              s.unresolved[1], s.cutTrace,     s.highestFrequency};
        };
        const auto fresh = figures(measureStatistics(declared).front());
        for (std::size_t i = 0; i < fresh.size(); ++i)
            VERIFY_CLOSE(figures(noise.statistics.front())[i], fresh[i], 0.01);
    }

    void oneLatticeIsPinnedToZeroAndTwoAreNot() {
        for (const int dimensions : {1, 2, 3}) {
            Probe one = probeOf("noise.perlin", dimensions);
            Probe two = probeOf("noise.perlin", dimensions, {}, {{"two_lattices", true}});
            double energy = 0;
            for (int i = 0; i < 200; ++i) {
                const ir::Data corner{static_cast<float>(i), static_cast<float>(i % 7), static_cast<float>(i % 3)};
                QCOMPARE(one(corner), 0);
                energy += std::pow(two(corner), 2) / 200;
            }
            QVERIFY(std::sqrt(energy) > 0.12);
        }
    }

    void everyInterpolationPassesThroughTheSameValues() {
        Probe nearest = probeOf("noise.value", 2, {}, {{"interpolation", "nearest"}});
        const ir::Data first{0.5F, 0.5F};
        for (const char* interpolation : {"linear", "smoothstep", "quintic", "spline"}) {
            Probe smooth = probeOf("noise.value", 2, {}, {{"interpolation", interpolation}});
            const double gain = smooth(first) / nearest(first);
            for (int i = -20; i < 20; ++i) {
                const ir::Data middle{static_cast<float>(i) + 0.5F, static_cast<float>(i % 5) + 0.5F};
                VERIFY_NEAR(smooth(middle), gain * nearest({middle[0] + 0.4F, middle[1] - 0.4F}), 1e-4);
            }
        }
    }

    void worleyMatchesASearchOfAllPoints() {
        Probe centers = probeOf("noise.worley", 2, "center");
        ir::Evaluator centerAt({centers.field});
        std::array probes{probeOf("noise.worley", 2, "f1"), probeOf("noise.worley", 2, "f2"),
                          probeOf("noise.worley", 2, "gap"), probeOf("noise.worley", 2, "edge")};
        Probe manhattan = probeOf("noise.worley", 2, "f2", {{"metric", "manhattan"}});
        Probe chebyshev = probeOf("noise.worley", 2, "f2", {{"metric", "chebyshev"}});
        for (int i = 0; i < 200; ++i) {
            const ir::Data p = spreadPoint(i, 30);
            std::vector<std::pair<double, double>> offsets;
            for (const auto& [x, y] : featuresAround(centerAt, p))
                offsets.emplace_back(x - p[0], y - p[1]);
            const auto sortedBy = [&](double (*metric)(double, double)) {
                std::ranges::sort(offsets, {}, [&](const auto& offset) { return std::apply(metric, offset); });
                return std::pair{std::apply(metric, offsets[0]), std::apply(metric, offsets[1])};
            };
            VERIFY_NEAR(manhattan(p), sortedBy([](double x, double y) { return std::abs(x) + std::abs(y); }).second,
                        1e-4);
            VERIFY_NEAR(chebyshev(p),
                        sortedBy([](double x, double y) { return std::max(std::abs(x), std::abs(y)); }).second, 1e-4);
            const auto [first, second] = sortedBy([](double x, double y) { return std::hypot(x, y); });
            double edge = 1;
            for (const auto& [x, y] : std::span(offsets).subspan(1))
                edge = std::min(edge, (x * x + y * y - first * first) /
                                          (2 * std::hypot(x - offsets[0].first, y - offsets[0].second)));
            const std::array expected{std::min(first, 1.0), second, second - std::min(first, 1.0), edge};
            for (std::size_t output = 0; output < probes.size(); ++output)
                VERIFY_NEAR(probes.at(output)(p), expected.at(output), 1e-4);
        }
    }

    void worleyDistancesNeverJump() {
        for (const char* metric : {"euclidean", "manhattan", "chebyshev"}) {
            std::array probes{probeOf("noise.worley", 3, "f2", {{"metric", metric}}),
                              probeOf("noise.worley", 3, "edge", {{"metric", metric}})};
            // The set of cells that is searched changes at a cell's wall.
            for (int i = 0; i < 8000; ++i) {
                Probe& probe = probes.at(i % 2);
                const ir::Data p = spreadPoint(i);
                VERIFY_NEAR(probe({-1e-5F, p[1], p[2]}), probe({1e-5F, p[1], p[2]}), 2e-4);
            }
        }
    }

    void worleyWithoutJitterIsAGrid() {
        Probe probe = probeOf("noise.worley", 3, "f1", {{"jitter", 0}});
        VERIFY_NEAR(probe({2.8F, -0.1F, 0}), 0.5, 1e-5);
    }

    void aWiredSettingHasAGradient() {
        GraphBuilder builder;
        const Wire jitter =
            builder.add("math.multiply_add", {{"a", builder.add("noise.simplex")}, {"b", 0.5}, {"c", 0.5}});
        const Wire cells = builder.add("noise.worley", {{"jitter", jitter}});
        Probe probe(builder.graph, cells);
        int agreeing = 0;
        for (int i = 0; i < 100; ++i) {
            const ir::Data p = spreadPoint(i, 2);
            const double slope = (probe({p[0] + 2e-4F, p[1], p[2]}) - probe({p[0] - 2e-4F, p[1], p[2]})) / 4e-4;
            agreeing += std::abs(probe.gradient(p)[0] - slope) < 0.03 ? 1 : 0;
        }
        QVERIFY(agreeing >= 95);
    }

    void curlNeitherGathersNorSpreads() {
        for (const int dimensions : {2, 3, 4}) {
            GraphBuilder builder;
            builder.graph.tile = true; // This stretches the lattice.
            const Wire curl = builder.add("noise.curl", {{"dimensions", dimensions}, {"scale", 3}});
            Probe probe(builder.graph, curl);
            ir::Values slopes;
            for (std::size_t axis = 0; axis < 3; ++axis)
                slopes.push_back(ir::component(ir::differentiate(ir::component(probe.field, axis)), axis));
            ir::Evaluator slopesAt(slopes);
            double largest = 0;
            for (int i = 0; i < 200; ++i) {
                const std::span<const ir::Data> parts = slopesAt({spreadPoint(i, 2), 0.4F});
                VERIFY_NEAR(parts[0][0] + parts[1][0] + parts[2][0], 0, 1e-4);
                largest = std::max<double>(largest, parts[0][0]);
            }
            QVERIFY(largest > 1);
        }
    }

    void aGradientHasAGradient() {
        Probe probe = probeOf("noise.perlin", 3, {}, {{"scale", 2}});
        ir::Evaluator curvature({ir::differentiate(ir::component(ir::differentiate(probe.field), 0))});
        for (int i = 0; i < 50; ++i) {
            const ir::Data p = spreadPoint(i, 2);
            const double rise =
                probe.gradient({p[0], p[1] + 1e-3F, p[2]})[0] - probe.gradient({p[0], p[1] - 1e-3F, p[2]})[0];
            VERIFY_NEAR(curvature({p})[0][1], rise / 2e-3, 0.02);
        }
    }
};

const Registration registration(run<LatticeNoisesTest>);

} // namespace loom::test::lattice_noises_test

#include "lattice_noises_test.moc"
