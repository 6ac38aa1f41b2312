#include "core/compiler/compile.h"
#include "core/spectrum/kernels.h"
#include "core/spectrum/welch.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"

#include <QTest>

#include <numbers>

namespace loom::test::kernel_sum_test {
namespace {

const PointList mixture{{0, 0, 5, 8, 0, 0.1}, {12, -7, 6, 4, 0.5, 0.15}, {20, 20, 8, 8, 0, 0.12, 1}};

Graph graphOf(const std::string& type, const Inputs& inputs) {
    GraphBuilder build;
    const Wire value = build.add(type, inputs);
    return build.material({{"base_color", value},
                           {"height", value},
                           {"roughness", build.add("math.multiply", {{"a", value}, {"b", value}})}});
}

Graph kernelsWith(Inputs inputs) {
    inputs.try_emplace("kernels", mixture);
    return graphOf("noise.kernels", inputs);
}

float valueAt(CpuShader& shader, double x, double y, double z = 0.3) {
    return shader.defined({static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)})[Height][0];
}

std::vector<Graph> variants() {
    return {
        kernelsWith({{"dimensions", 2}}), kernelsWith({{"dimensions", 3}, {"kernel", "sinc"}}),
        graphOf("pattern.cosines", {{"cosines", PointList{{3, 1, 0.3, 0.1}, {-9, 14, 0.2, 0.7}, {25, 0, 0.1, 0}}}})};
}

} // namespace

/// The nodes that sum the terms of a table.
class KernelSumTest : public QObject {
    Q_OBJECT

private slots:
    void hasTheSpectrumOfItsKernels() {
        for (const auto& [name, envelope] : {std::pair{"gabor", Envelope::Gabor}, {"sinc", Envelope::Sinc}}) {
            CpuShader shader(kernelsWith({{"dimensions", envelope == Envelope::Gabor ? 3 : 2}, {"kernel", name}}),
                             {.filter = false});
            const Spectrum2D spectrum = welch2D([&](double x, double y) { return valueAt(shader, x, y); },
                                                {.rate = 64, .size = 64, .segments = 7});
            const Kernels patches = patchesOf(kernelsOf(mixture));
            double gap = 0;
            for (int y = -32; y < 32; y += 4) {
                for (int x = -32; x < 32; x += 4) {
                    double excess = 0;
                    for (int i = 0; i < 16; ++i) {
                        const int row = y + i / 4;
                        excess += spectrum.at(x + i % 4, row) - densityAt(patches, envelope, x + i % 4, row);
                    }
                    gap += std::abs(excess) / 2;
                }
            }
            const double variance = 0.1 * 0.1 + 0.15 * 0.15 + 0.12 * 0.12;
            QVERIFY(std::abs(spectrum.radial.variance() / variance - 1) < 0.08);
            QVERIFY2(gap < 0.1 * variance, qPrintable(QString::number(gap / variance)));
        }
    }

    void cosinesAreTheirFormula() {
        CpuShader shader(
            graphOf("pattern.cosines", {{"scale", 2}, {"cosines", PointList{{3, 1, 0.3, 0.1}, {-1, 2, -2, 5.5}}}}));
        const auto wave = [](double turns) { return std::cos(2 * std::numbers::pi * turns); };
        QVERIFY(std::abs(valueAt(shader, 0.2, 0.7) - (0.3 * wave(2.7) - 2 * wave(7.9))) < 2e-3);
    }

    void itsGradientIsItsSlope() {
        constexpr double step = 5e-4;
        for (const Graph& graph : variants()) {
            CpuShader shader(graph, {.filter = false});
            for (int i = 0; i < 20; ++i) {
                const ir::Data p = ir::scatteredPoint(i, 1).position;
                const ir::Data gradient = shader(p)[HeightGradient];
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    const auto moved = [&](double by) {
                        return valueAt(shader, p[0] + (axis == 0 ? by : 0), p[1] + (axis == 1 ? by : 0),
                                       p[2] + (axis == 2 ? by : 0));
                    };
                    QVERIFY(std::abs((moved(step) - moved(-step)) / (2 * step) - gradient[axis]) < 0.4);
                }
            }
        }
    }

    // The square's mean needs the variance within the pixel to be right as well.
    void followsTheAverageOverALongFootprint() {
        const ir::Data dx{0.04F, 0.02F};
        const ir::Data dy{-0.003F, 0.008F};
        for (Graph graph : variants()) {
            for (auto& entry : graph.nodes)
                entry.second.wires.erase("height");
            CpuShader shader(graph);
            std::array<double, 4> sums{};
            for (int i = 0; i < 60; ++i) {
                const ir::Data p = ir::scatteredPoint(i, 3).position;
                std::array<double, 3> moments{};
                for (int tap = 0; tap < 13 * 7; ++tap) {
                    const int row = tap / 13;
                    const auto u = static_cast<float>(tap % 13 - 6) / 4;
                    const auto v = static_cast<float>(row - 3) / 2;
                    const double weight = std::exp(-2 * (u * u + v * v));
                    const double value = shader.defined(
                        {p[0] + u * dx[0] + v * dy[0], p[1] + u * dx[1] + v * dy[1], p[2]})[BaseColor][0];
                    moments = {moments[0] + weight, moments[1] + weight * value, moments[2] + weight * value * value};
                }
                const CpuShader::Material filtered = shader(p, dx, dy);
                sums[0] += std::pow(filtered[BaseColor][0] - moments[1] / moments[0], 2);
                sums[1] += std::pow(shader.defined(p)[BaseColor][0] - moments[1] / moments[0], 2);
                sums[2] += filtered[Roughness][0];
                sums[3] += moments[2] / moments[0];
            }
            QVERIFY2(sums[0] < 0.04 * sums[1], qPrintable(QString::number(sums[0] / sums[1])));
            QVERIFY2(std::abs(sums[2] / sums[3] - 1) < 0.12, qPrintable(QString::number(sums[2] / sums[3])));
            QVERIFY(std::abs(shader({}, 50.0F)[BaseColor][0]) < 1e-6F);
        }
    }

    void qualityJoinsKernelsAndKeepsTheirEnergy() {
        const auto turnsAt = [](double quality) {
            return compile(kernelsWith({{"quality", quality}}), catalogue()).loopIterations;
        };
        QVERIFY(turnsAt(0) < turnsAt(0.5) && turnsAt(0.5) < turnsAt(1));
        const Kernels two = joined({{10, 0, 2, 2, 0, 3}, {0, 30, 2, 2, 0, 1}, {-12, 0, 2, 2, 0, 4}}, 2);
        QVERIFY(two.size() == 2 && std::ranges::count(two, Kernel{0, 30, 2, 2, 0, 1}) == 1);
        const Kernel& both = two[two[0].y == 30 ? 1 : 0];
        QVERIFY(std::abs(both.weight - 5) < 1e-9 && std::abs(std::abs(both.x) - 11.28) < 1e-9);
    }

    void editingItsTableCompilesNothing() {
        const Shader before = compile(kernelsWith({}), catalogue(), {.editable = true});
        const Shader after = compile(kernelsWith({{"kernels", PointList{{3, 4, 1, 2, 0, 0}}}, {"quality", 0.3}}),
                                     catalogue(), {.editable = true});
        QVERIFY(before.code == after.code && before.values != after.values);
    }

    void slantedKernelsTileAtAnyScale() {
        Graph graph = kernelsWith(
            {{"scale", 1.37}, {"kernels", PointList{{2.3, 5.1, 0.2, 3.3, -7.7, 0.2}, {9, 1, 4.4, 2.6, 0.6, 0.2}}}});
        graph.tile = true;
        CpuShader shader(graph);
        for (int i = 0; i < 30; ++i) {
            const ir::Data p = ir::scatteredPoint(i, 1).position;
            QVERIFY(std::abs(valueAt(shader, p[0], p[1]) - valueAt(shader, p[0] + 2, p[1] - 3)) < 2e-3F);
        }
    }
};

const Registration registration(run<KernelSumTest>);

} // namespace loom::test::kernel_sum_test

#include "kernel_sum_test.moc"
