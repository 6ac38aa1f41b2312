#include "core/base/color.h"
#include "core/image/compare.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::filter_test {
namespace {

/// Graphs of the shapes that a filter finds hard.
const std::map<std::string, Wire (*)(GraphBuilder&)> shapes{
    {"hard steps",
     [](GraphBuilder& b) {
         const Stops stops{{-1, {0, 0, 0.3}}, {-0.05, {1, 1, 1}}, {0, {0, 0.3, 0}}};
         return b.add("lut.ramp", {{"value", b.perlinSum(5)}, {"interpolation", "constant"}, {"stops", stops}});
     }},
    {"turbulence",
     [](GraphBuilder& b) {
         return b.greyRamp(b.perlinSum(5, {{"mode", "turbulence"}}), 0.2, 0.35);
     }},
    {"ridges",
     [](GraphBuilder& b) {
         return b.greyRamp(b.perlinSum(5, {{"mode", "ridged"}}), 1.3, 1.5);
     }},
    {"a product",
     [](GraphBuilder& b) {
         return b.greyRamp(b.add("math.multiply", {{"a", b.perlinSum(5)}, {"b", b.perlinSum(9)}}), 0, 0.05);
     }},
    {"a maximum",
     [](GraphBuilder& b) {
         return b.greyRamp(b.add("math.max", {{"a", b.perlinSum(5)}, {"b", b.perlinSum(9)}}), 0.1, 0.15);
     }},
    {"one noise on three paths",
     [](GraphBuilder& b) {
         const Wire sum = b.perlinSum(6);
         const Wire mask = b.add("math.smoothstep", {{"value", sum}, {"low", -0.02}, {"high", 0.02}});
         return b.add("color.mix", {{"a", b.greyRamp(sum, -0.4, 0)}, {"b", b.greyRamp(sum, 0, 0.4)}, {"factor", mask}});
     }},
    {"a sum of a subgraph",
     [](GraphBuilder& b) {
         const Wire blobs = b.add("math.smoothstep", {{"value", b.add("noise.perlin")}, {"high", 0.1}});
         return b.greyRamp(b.add("fractal.sum", {{"source", blobs}, {"gain", 0.6}}), 0.7, 1.3);
     }},
    {"a sum of jumps",
     [](GraphBuilder& b) {
         return b.greyRamp(b.add("fractal.sum", {{"source", b.add("noise.white")}}), 0, 0.1);
     }},
    {"a sum of sums",
     [](GraphBuilder& b) {
         const Wire inner = b.perlinSum(3, {{"octaves", 3}});
         return b.greyRamp(b.add("fractal.sum", {{"source", inner}, {"octaves", 3}, {"lacunarity", 3.1}}), 0, 0.1);
     }},
    {"a wave through a ramp",
     [](GraphBuilder& b) {
         return b.greyRamp(b.add("pattern.wave", {{"frequency", 9}, {"phase", b.perlinSum(4)}}), 0, 0.2);
     }},
    {"a warp of a transform",
     [](GraphBuilder& b) {
         const Wire turned = b.add(
             "space.transform", {{"source", b.add("pattern.checker")}, {"scale", Vector{1, 3, 1}}, {"rotation", 30}});
         const Wire offset = b.add("vector.combine", {{"x", b.perlinSum(3, {{"amplitude", 0.05}})}});
         return b.add("space.warp", {{"source", turned}, {"offset", offset}});
     }},
};

/// Narrows each stretch of a function on [0, 1] down to where it changes most. Only a jump survives that.
double largestJump(const std::function<float(double)>& function) {
    constexpr int stretches = 40;
    float largest = 0;
    for (int stretch = 0; stretch < stretches; ++stretch) {
        std::array times{static_cast<double>(stretch) / stretches, (stretch + 1.0) / stretches};
        std::array values{function(times[0]), function(times[1])};
        for (int halving = 0; halving < 12; ++halving) {
            const double middle = (times[0] + times[1]) / 2;
            const float value = function(middle);
            const std::size_t dropped = std::abs(value - values[0]) > std::abs(values[1] - value) ? 1 : 0;
            times[dropped] = middle;
            values[dropped] = value;
        }
        largest = std::max(largest, std::abs(values[1] - values[0]));
    }
    return largest;
}

double levelOf(double linear) {
    return 255 * linearToSrgb(linear);
}

} // namespace

class FilterTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;

    static void allShapes() {
        QTest::addColumn<QString>("name");
        for (const auto& [name, build] : shapes)
            QTest::newRow(name.c_str()) << name.c_str();
    }

    static Graph shape(const QString& name) {
        GraphBuilder b;
        const Wire color = shapes.at(name.toStdString())(b);
        return b.colored(color);
    }

    Image draw(const Graph& graph, const CompileOptions& options, int samples = 0) {
        const Frame frame{.view = {.kind = ViewKind::Ground, .yaw = 0.4, .pitch = 0.5, .distance = 1},
                          .width = 64,
                          .height = 64,
                          .sampling = samples > 0 ? Sampling::Reference : Sampling::Filtered,
                          .samples = samples};
        return renderer_.draw(compile(graph, catalogue(), options), frame).value_or(Image{});
    }

private slots:
    void withNoFootprintTheValueIsExact() {
        for (unsigned seed = 0; seed < 60; ++seed) {
            CpuShader shader(randomGraph(seed), {.quality = static_cast<Quality>(seed % 4), .editable = seed % 3 == 0});
            int wrong = 0;
            for (int i = 0; i < 50; ++i) {
                const ir::Data p = ir::scatteredPoint(i).position;
                const float expected = shader.defined(p)[BaseColor][0];
                // A graph may magnify the rounding of the position without bound.
                const float doubt =
                    std::abs(shader.defined({p[0] + 1e-6F, p[1] + 1e-6F, p[2]})[BaseColor][0] - expected);
                wrong +=
                    std::abs(shader(p)[BaseColor][0] - expected) <= 1e-3 * (1 + std::abs(expected)) + 3 * doubt ? 0 : 1;
            }
            // Rounding may put a point on the other side of an edge.
            QVERIFY2(wrong <= 1, qPrintable(QString("seed %1: %2").arg(seed).arg(wrong)));
        }
    }

    void everyFootprintGivesNumbers() {
        for (unsigned seed = 60; seed < 120; ++seed) {
            CpuShader shader(withOtherNumbers(randomGraph(seed), seed), {.quality = static_cast<Quality>(seed % 4)});
            for (const float pixel : {1e-20F, 1e-6F, 0.01F, 1.0F, 1e6F}) {
                const ir::Data p = ir::scatteredPoint(static_cast<int>(seed)).position;
                for (const auto& material : {shader(p, pixel), shader(p, {pixel, pixel}, {pixel, pixel})})
                    QVERIFY2(std::ranges::all_of(material, [](const ir::Data& d) { return std::isfinite(d[0]); }),
                             qPrintable(QString("seed %1, pixel %2").arg(seed).arg(pixel)));
            }
        }
    }

    void oneFilteredSampleBeatsFivePlainOnes_data() { allShapes(); }
    void oneFilteredSampleBeatsFivePlainOnes() {
        QFETCH(QString, name);
        const Graph graph = shape(name);
        const Image reference = draw(graph, {.filter = false}, 192);
        QVERIFY(levelError(draw(graph, {}), reference) < levelError(draw(graph, {.filter = false}, 5), reference));
    }

    void higherQualityHasLessError() {
        const Graph graph = exampleGraph("clouds");
        const Image reference = draw(graph, {.filter = false}, 256);
        double error = levelError(draw(graph, {.filter = false}), reference);
        for (const Quality quality : {Quality::Draft, Quality::Normal, Quality::High, Quality::Best}) {
            const double next = levelError(draw(graph, {.quality = quality}), reference);
            QVERIFY2(next < error, qPrintable(QString("%1, then %2").arg(error).arg(next)));
            error = next;
        }
    }

    void farOffColorIsTheTrueAverage_data() { allShapes(); }
    void farOffColorIsTheTrueAverage() {
        QFETCH(QString, name);
        CpuShader shader(shape(name));
        constexpr int samples = 50000;
        double average = 0;
        for (int i = 0; i < samples; ++i)
            average += shader.defined(ir::scatteredPoint(i, 61.7).position)[BaseColor][1] / samples;
        VERIFY_NEAR(levelOf(shader({0.3F, 0.6F, 0.2F}, 50)[BaseColor][1]), levelOf(average), 2);
    }

    void nothingPopsAsTheCameraMoves_data() { allShapes(); }
    void nothingPopsAsTheCameraMoves() {
        QFETCH(QString, name);
        for (const Quality quality : {Quality::Draft, Quality::Normal, Quality::High}) {
            CpuShader shader(shape(name), {.quality = quality});
            for (int i = 0; i < 6; ++i) {
                // The pixel slides, grows from 0.002 to 0.5 units, and is stretched one way and then the other.
                const auto valueAt = [&](double time) {
                    const auto size = static_cast<float>(std::exp2(-9 + 8 * time));
                    ir::Data p = ir::scatteredPoint(i).position;
                    p[0] += size;
                    return shader(p, {size, size}, {-size * size * 40, size * size * 40})[BaseColor][1];
                };
                VERIFY_NEAR(largestJump(valueAt), 0, 0.001);
            }
        }
    }

    void aNoiseCancelsItselfButNotAnother() {
        GraphBuilder b;
        const Wire sum = b.perlinSum(4);
        const auto sizeOfDifference = [&](const Wire& other) {
            const Wire difference =
                b.add("math.subtract", {{"a", sum}, {"b", b.add("math.add", {{"a", other}, {"b", 0.01}})}});
            const Wire moved = b.add("math.add", {{"a", difference}, {"b", b.add("pattern.distance")}});
            return CpuShader(b.colored(b.add("math.abs", {{"value", moved}})))({0.5F, 0.5F}, 0.1F)[BaseColor][0];
        };
        QVERIFY(sizeOfDifference(sum) < 0.06F);
        QVERIFY(sizeOfDifference(b.perlinSum(4)) > 0.15F);
    }

    void aStretchedFootprintKeepsTheDetailAcrossIt() {
        GraphBuilder b;
        const Wire turned =
            b.add("space.transform", {{"source", b.add("pattern.wave", {{"frequency", 10}})}, {"rotation", 90}});
        CpuShader shader(b.colored(turned));
        const ir::Data crest{0.3F, 0.025F};
        VERIFY_NEAR(shader(crest, {1, 0}, {0, 0.001F})[BaseColor][0], 1, 0.001);
        VERIFY_NEAR(shader(crest, {0.001F, 0}, {0, 1})[BaseColor][0], 0.5, 0.001);
    }

    void distantOctavesAreNotEvaluated() {
        const Shader shader = compile(exampleGraph("clouds"), catalogue(), {.bounding = false, .countNoise = true});
        const auto octavesAt = [&](double zoom) {
            return renderer_.countNoise(shader, {.view = {.zoom = zoom}, .width = 8, .height = 8})
                       .value_or(NoiseCount{})
                       .total /
                   64;
        };
        QCOMPARE(octavesAt(1000), 9.0);
        QCOMPARE(octavesAt(8) - octavesAt(2), 2.0);
        QCOMPARE(octavesAt(0.01), 1.0);
    }

    void theHeightsGradientIsThatOfAnyField() {
        int compared = 0;
        for (unsigned seed = 0; seed < 150; ++seed) {
            CpuShader shader(randomGraph(seed), {.filter = false});
            for (int i = 0; i < 12; ++i) {
                const ir::Data p = ir::scatteredPoint(i).position;
                const std::size_t axis = i % 3;
                const auto slope = [&](float back, float ahead) {
                    ir::Data from = p;
                    ir::Data to = p;
                    from[axis] -= back;
                    to[axis] += ahead;
                    return (shader.defined(to)[Height][0] - shader.defined(from)[Height][0]) / (to[axis] - from[axis]);
                };
                // Only where differences agree with each other do they say anything.
                const float expected = slope(1e-4F, 1e-4F);
                const float doubt = std::abs(slope(2e-4F, 0) - expected) + std::abs(slope(0, 3e-4F) - expected);
                if (std::abs(expected) < 0.1F || doubt > 0.05F * std::abs(expected))
                    continue;
                ++compared;
                QVERIFY2(
                    std::abs(shader(p)[HeightGradient][axis] - expected) < 0.06F * std::abs(expected) + 0.01F,
                    qPrintable(
                        QString("seed %1: %2, not %3").arg(seed).arg(shader(p)[HeightGradient][axis]).arg(expected)));
            }
        }
        QVERIFY2(compared > 80, qPrintable(QString::number(compared)));
    }

    void slopesThatAreFilteredAwayBecomeRoughness() {
        GraphBuilder b;
        const Graph graph =
            b.material({{"height", b.perlinSum(8, {{"amplitude", 0.02}, {"octaves", 4}})}, {"roughness", 0.1}});
        for (const Quality quality : {Quality::Normal, Quality::High}) {
            CpuShader shader(graph, {.quality = quality});
            constexpr int samples = 20000;
            double slopeVariance = 0;
            for (int i = 0; i < samples; ++i) {
                const ir::Data slope = shader.defined(ir::scatteredPoint(i, 9.7).position)[HeightGradient];
                slopeVariance += (slope[0] * slope[0] + slope[1] * slope[1]) / samples;
            }
            const ir::Data p{0.3F, 0.6F, 0.2F};
            VERIFY_NEAR(shader(p)[Roughness][0], 0.1, 0.001);
            QVERIFY(shader(p, 0.01F)[Roughness][0] > 0.2F);
            VERIFY_CLOSE(shader(p, 10)[Roughness][0], std::pow(1e-4 + slopeVariance, 0.25), 0.02);
            VERIFY_NEAR(shader(p, 10)[HeightGradient][0], 0, 1e-6);
        }
    }
};

const Registration registration(run<FilterTest>);

} // namespace loom::test::filter_test

#include "filter_test.moc"
