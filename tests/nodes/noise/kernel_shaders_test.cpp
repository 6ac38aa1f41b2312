#include "core/compiler/field_sampler.h"
#include "core/render/headless_context.h"
#include "core/render/point_renderer.h"
#include "tests/support/harness.h"
#include "tests/support/noise_graph.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::kernel_shaders_test {

using namespace std::string_literals;

namespace {

Graph stripedDiscs(double scale) {
    const Graph discs =
        noiseGraph("noise.sparse",
                   {{"dimensions", 2.0}, {"scale", scale}, {"shape", "disc"s}, {"sources", 3.0}, {"rotation", 180.0}});
    return fed(discs, "kernel", {"pattern.wave", {{"frequency", 3.0}}});
}

Shader shaderOf(const Graph& graph, const CompileOptions& options = {}) {
    return compile(graph, catalogue(), options);
}

/// The settings that lead to code of their own, none of which is a node's default.
void addVariants() {
    QTest::addColumn<Graph>("graph");
    const test::Settings ripples{
        {"scale", 3.0}, {"orientation", "spread"s}, {"angle", 25.0}, {"tilt", 15.0}, {"stretch", 1.5}};
    Graph phasor = noiseGraph("noise.gabor", ripples);
    test::show(phasor, {"noise", "phasor"});
    QTest::newRow("bands") << noiseGraph("noise.wavelet",
                                         {{"scale", 3.0}, {"bands", 2.0}, {"distribution", "uniform"s}});
    QTest::newRow("projected") << noiseGraph("noise.wavelet",
                                             {{"scale", 7.0}, {"projected", true}, {"normal", Vector{1, -2, 3}}});
    QTest::newRow("rings") << noiseGraph("noise.sparse", {{"scale", 3.0}, {"shape", "ring"s}, {"sources", 3.0}});
    QTest::newRow("drawn") << stripedDiscs(3);
    QTest::newRow("drawn in a sum") << summed(stripedDiscs(2), {{"octaves", 2.0}});
    QTest::newRow("sinc") << noiseGraph("noise.gabor",
                                        {{"scale", 3.0}, {"kernel", "sinc"s}, {"orientation", "fixed"s}});
    QTest::newRow("flowing") << fed(noiseGraph("noise.gabor", ripples), "frequency",
                                    {"pattern.wave", {{"frequency", 1.0}}});
    QTest::newRow("phasor") << phasor;
}

} // namespace

/// Wavelet, sparse and Gabor noise on the GPU, in the forms that their defaults do not reach.
class KernelShadersTest : public QObject {
    Q_OBJECT

    Image draw(const Shader& shader, const Frame& frame) { return renderer_.draw(shader, frame).value(); }

    /// How far the picture that is drawn source by source lies from the function's, over the latter's contrast.
    double pointError(const Shader& shader, Frame frame) {
        frame.points = Points::Always;
        if (layersToDraw(shader, frame).empty())
            return 1;
        const Image drawn = draw(shader, frame);
        frame.points = Points::Never;
        const Image evaluated = draw(shader, frame);
        double largest = 0;
        double error = 0;
        for (std::size_t i = 0; i < drawn.values.size(); ++i) {
            largest = std::max<double>(largest, i % 4 == 3 ? 0 : std::abs(evaluated.values[i]));
            error = std::max<double>(error, std::abs(drawn.values[i] - evaluated.values[i]));
        }
        return error / largest;
    }

    HeadlessContext context_;
    Renderer renderer_;

private slots:
    void theGpuHasTheValuesAndTheSlopesOfTheCpu_data() { addVariants(); }

    void theGpuHasTheValuesAndTheSlopesOfTheCpu() {
        QFETCH(Graph, graph);
        constexpr int side = 24;
        constexpr double step = 1.0 / 32768;
        const Shader shader = shaderOf(graph, {.filter = false});
        const Image values = draw(shader, {.channel = Channel::Emission, .width = side, .height = side});
        const Image slopes = draw(shader, {.channel = Channel::HeightGradient, .width = side, .height = side});
        FieldSampler cpu(graph, catalogue(), graph.nodes["out"].wires["height"]);
        double error = 0;
        double size = 0;
        for (int i = 0; i < side * side; ++i) {
            const int row = i / side;
            const Vector p{(i % side + 0.5) / side, 1 - (row + 0.5) / side, 0};
            VERIFY_NEAR(values.pixel(i % side, row)[0], cpu(p)[0], 1e-3);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                Vector before = p;
                Vector after = p;
                before.at(axis) -= step;
                after.at(axis) += step;
                const double slope = (cpu(after)[0] - cpu(before)[0]) / (2 * step);
                error += std::abs(slopes.pixel(i % side, row)[axis] - slope);
                size += std::abs(slope);
            }
        }
        QCOMPARE_LT(error, 0.01 * size);
    }

    void theyTile_data() { addVariants(); }

    void theyTile() {
        QFETCH(Graph, graph);
        graph.tile = true;
        FieldSampler cpu(graph, catalogue(), graph.nodes["out"].wires["height"]);
        for (int i = 0; i < 64; ++i) {
            const double along = i / 64.0;
            VERIFY_NEAR(cpu({1 / 256.0, along, 0})[0], cpu({1 / 256.0 - 1, along + 1, 0})[0], 2e-3);
            VERIFY_NEAR(cpu({along, -1e-6, 0})[0], cpu({along, 1e-6, 0})[0], 2e-3);
            VERIFY_NEAR(cpu({-1e-6, along, 0})[0], cpu({1e-6, along, 0})[0], 2e-3);
        }
    }

    void filteringBeatsPointSamples_data() { addVariants(); }

    void filteringBeatsPointSamples() {
        QFETCH(Graph, graph);
        const Shader plain = shaderOf(graph, {.filter = false});
        Frame frame{.view = {.kind = ViewKind::Ground, .pitch = 0.5, .distance = 4},
                    .channel = Channel::Emission,
                    .width = 32,
                    .height = 32};
        const Image filtered = draw(shaderOf(graph), frame);
        const Image point = draw(plain, frame);
        frame.sampling = Sampling::Reference;
        frame.samples = 128;
        const Image reference = draw(plain, frame);
        QCOMPARE_LT(redDistance(filtered, reference), 0.45 * redDistance(point, reference));
    }

    void aBlurredGaborKernelIsExact() {
        const Graph graph = noiseGraph(
            "noise.gabor", {{"dimensions", 2.0}, {"orientation", "spread"s}, {"angle", 30.0}, {"frequency", 6.0}});
        Frame frame{.channel = Channel::Emission, .width = 64, .height = 96, .stretch = true};
        const Image filtered = draw(shaderOf(graph), frame);
        frame.sampling = Sampling::Reference;
        QCOMPARE_LT(redDistance(filtered, draw(shaderOf(graph, {.filter = false}), frame)), 0.006);
    }

    void aDrawnKernelHasTheLibrarysSources() {
        const Graph cubic = noiseGraph("noise.sparse", {});
        Graph drawn = fed(cubic, "kernel", {"math.clamp", {{"low", 0.0}, {"high", 3.0}}, {{"value", {"far"}}}});
        drawn.nodes["far"] = {"pattern.distance", {{"center", Vector{9, 9, 9}}}};
        const Frame frame{.channel = Channel::Emission, .width = 48, .height = 48, .sampling = Sampling::Point};
        QCOMPARE_LT(redDistance(draw(shaderOf(cubic), frame), draw(shaderOf(drawn), frame)), 0.01);
    }

    void numbersChangeWithoutANewShader() {
        const auto text = [](Graph graph, const test::Settings& changes) {
            for (const auto& [input, value] : changes)
                graph.nodes["noise"].values[input] = value;
            return shaderOf(graph, {.editable = true}).code;
        };
        const Graph gabor = summed(noiseGraph("noise.gabor", {}));
        QCOMPARE(text(gabor, {{"sources", 3.0}, {"frequency", 0.0}, {"stretch", 3.0}, {"angle", 9.0}}),
                 text(gabor, {}));
        QCOMPARE(text(stripedDiscs(3), {{"sources", 9.0}, {"rotation", 0.0}, {"scale", 0.0}}),
                 text(stripedDiscs(3), {}));
        const Graph bands = noiseGraph("noise.wavelet", {{"bands", 3.0}});
        QCOMPARE(text(bands, {{"weights", Weights{0, 2}}}), text(bands, {}));
    }

    void theLoopsOverSourcesAreCounted() {
        for (const std::string shape : {"cubic", "cone"}) {
            const Graph graph = noiseGraph("noise.sparse", {{"shape", shape}, {"sources", 64.0}});
            QCOMPARE_GE(shaderOf(graph).loopIterations, 8 * 64);
            QCOMPARE_GE(shaderOf(summed(graph, {{"octaves", 12.0}})).loopIterations, 12 * 8 * 64);
        }
    }

    void pointsMatchTheFunctionOnASlice() {
        for (const double dimensions : {2, 3}) {
            Graph graph =
                summed(noiseGraph("noise.sparse", {{"dimensions", dimensions}, {"scale", -3.0}, {"sources", 5.0}}));
            graph.tile = dimensions == 2;
            const Shader shader = shaderOf(graph, {.editable = true});
            QCOMPARE(shader.layers.size(), 6);
            Frame frame{
                .view = {.pan = {0.3, -2}}, .channel = Channel::Emission, .width = 530, .height = 70, .stretch = true};
            QCOMPARE_LT(pointError(shader, frame), 5e-4);
            frame.sampling = Sampling::Point;
            QCOMPARE_LT(pointError(shader, frame), 5e-4);
            frame.channel = Channel::HeightGradient;
            QCOMPARE_LT(pointError(shader, frame), 5e-4);
        }
    }

    void pointsMatchTheFunctionOnASurface() {
        const Shader shader = shaderOf(noiseGraph("noise.sparse", {{"sources", 4.0}}), {.filter = false});
        for (const View view :
             {View{.kind = ViewKind::Sphere, .yaw = 1}, View{.kind = ViewKind::Sphere, .distance = 0.6},
              View{.kind = ViewKind::Ground, .pitch = 0.6}})
            QCOMPARE_LT(pointError(shader, {.view = view, .channel = Channel::Emission, .width = 90, .height = 80}),
                        5e-4);
    }

    void pointsServeOnlyWhereTheyAreRightAndFast() {
        Graph graph = summed(noiseGraph("noise.sparse", {}));
        const Shader shader = shaderOf(graph);
        QVERIFY(!layersToDraw(shader, {}).empty());
        QVERIFY(layersToDraw(shader, {.sampling = Sampling::Point}).empty());
        QVERIFY(layersToDraw(shader, {.view = {.zoom = 0.01}}).empty());
        QVERIFY(layersToDraw(shader, {.view = {.kind = ViewKind::Sphere}}).empty());
        QVERIFY(shaderOf(graph, {.quality = Quality::High}).layers.empty());
        QVERIFY(shaderOf(fed(graph, "scale", {"pattern.distance"})).layers.empty());

        // Another noise with the same seed has the first octave's key.
        graph.nodes["twin"] = {"noise.sparse", {{"scale", 5.0}}};
        graph.nodes["out"].wires["roughness"] = {"twin"};
        QCOMPARE(shaderOf(graph).layers.size(), 5);
        graph.nodes["twin"] = {"space.warp", {{"offset", Vector{1, 0, 0}}}, {{"source", {"noise"}}}};
        QVERIFY(shaderOf(graph).layers.empty());
    }
};

const Registration registration(runWithEventLoop<KernelShadersTest>);

} // namespace loom::test::kernel_shaders_test

#include "kernel_shaders_test.moc"
