#include "core/base/error.h"
#include "core/image/compare.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QRegularExpression>
#include <QTest>

#include <set>

namespace loom::test::glsl_test {
namespace {

Graph renamed(const Graph& graph, const std::function<NodeId(const NodeId&)>& nameOf) {
    Graph result;
    for (auto [id, node] : graph.nodes) {
        for (auto& [input, wire] : node.wires)
            wire.from = nameOf(wire.from);
        result.nodes[nameOf(id)] = node;
    }
    return result;
}

/// Wraps a noise `depth` times in what `wrap` adds.
Graph nested(int depth, const std::function<Wire(GraphBuilder&, const Wire&)>& wrap) {
    GraphBuilder b;
    Wire wire = b.add("noise.perlin");
    for (int i = 0; i < depth; ++i)
        wire = wrap(b, wire);
    return b.colored(wire);
}

Wire warpTwice(GraphBuilder& b, const Wire& source) {
    const Wire left = b.add("space.warp", {{"source", source}, {"offset", Vector{0.1, 0, 0}}});
    return b.add("math.add",
                 {{"a", left}, {"b", b.add("space.warp", {{"source", source}, {"offset", Vector{0, 0.1, 0}}})}});
}

Wire splineOf(GraphBuilder& b, const Wire& value, const char* interpolation = "spline") {
    const Stops stops{{-0.5, {0.1, 0, 0.3}}, {-0.1, {0.9, 0.5, 0.1}}, {0.3, {0.1, 0.7, 0.2}}, {0.8, {1, 1, 0.8}}};
    return b.add("lut.ramp", {{"value", value}, {"interpolation", interpolation}, {"stops", stops}});
}

/// Chains at the top, round a cycle with jumps, in the loop of a sum, and in a height.
std::vector<Graph> graphsWithKnots() {
    GraphBuilder b;
    const Wire ramp = splineOf(b, b.perlinSum(4));
    const Wire wave = b.add("pattern.wave", {{"profile", "saw"}, {"frequency", 2.3}});
    const Wire bent = b.add("math.smoothstep", {{"value", b.add("math.abs", {{"value", b.add("noise.perlin")}})}});
    const Wire sum = b.add("fractal.sum", {{"source", bent}, {"octaves", 4}});
    const Wire steps = splineOf(b, wave, "constant");
    return {b.colored(ramp), b.colored(steps), b.colored(sum), b.material({{"base_color", ramp}, {"height", bent}})};
}

} // namespace

class GlslTest : public QObject {
    Q_OBJECT

    static constexpr int side = 16;

    HeadlessContext context_;
    Renderer renderer_;

    Image draw(const Graph& graph, const CompileOptions& options = {}, Channel channel = Channel::BaseColor) {
        const Frame frame{.channel = channel, .width = side, .height = side};
        return renderer_.draw(compile(graph, catalogue(), options), frame).value_or(Image{});
    }

    /// The pixels in which the GPU and the CPU differ.
    int mismatches(const Graph& graph, const CompileOptions& options, Channel channel) {
        const Image image = draw(graph, options, channel);
        CpuShader shader(graph, options);
        int count = 0;
        for (int i = 0; i < side * side; ++i) {
            const int row = i / side;
            const ir::Data p{(static_cast<float>(i % side) + 0.5F) / side, 1 - (static_cast<float>(row) + 0.5F) / side};
            const auto onCpu = [&](const ir::Data& at) {
                return (options.filter ? shader(at, 1.0F / side) : shader.defined(at))[channel][0];
            };
            const float expected = onCpu(p);
            // Next to a pole, as of a division or a tangent, rounding is magnified without bound.
            const float doubt = 3 * std::abs(onCpu({p[0] + 1e-6F, p[1] + 1e-6F}) - expected);
            count +=
                std::abs(image.pixel(i % side, row)[0] - expected) <= 2e-3F * (1 + std::abs(expected)) + doubt ? 0 : 1;
        }
        return count;
    }

private slots:
    // Rounding may put a point on the other side of an edge, so a few pixels may differ.
    void theGpuEqualsTheCpu() {
        constexpr std::size_t quickToCompile = 26000;
        int compared = 0;
        for (unsigned seed = 0; compared < 24; ++seed) {
            const CompileOptions options{
                .filter = seed % 2 == 0, .quality = static_cast<Quality>(seed / 2 % 4), .editable = seed % 3 == 0};
            if (compile(randomGraph(seed), catalogue(), options).code.size() > quickToCompile)
                continue;
            ++compared;
            const int count = seed % 5 == 0 ? mismatches(randomGraph(seed), options, HeightGradient)
                                            : mismatches(randomGraph(seed), options, BaseColor);
            QVERIFY2(count <= 3, qPrintable(QString("seed %1: %2").arg(seed).arg(count)));
        }
    }

    void thePreviewEqualsTheExport() {
        for (const std::string& name : exampleNames())
            QVERIFY2(levelError(draw(exampleGraph(name), {.editable = true}), draw(exampleGraph(name))) < 0.1,
                     name.c_str());
    }

    void aLiveShaderLoopsOverItsKnots() {
        for (const Graph& graph : graphsWithKnots()) {
            const Shader live = compile(graph, catalogue(), {.editable = true});
            VERIFY_CONTAINS(live.code, "loom_row(");
            QCOMPARE_GT(live.loopIterations, compile(graph, catalogue()).loopIterations);
            QCOMPARE(compile(withOtherNumbers(graph, 1), catalogue(), {.editable = true}).code, live.code);
            for (const Channel channel : {Channel::BaseColor, Channel::Roughness})
                QCOMPARE_LT(levelError(draw(graph, {.editable = true}, channel), draw(graph, {}, channel)), 0.1);
        }
    }

    // Left as they are, llvmpipe would compile these loops for hours.
    void aGraphOfManySumsIsDrawn() {
        GraphBuilder b;
        Wire total = b.perlinSum(1, {{"octaves", 3}});
        for (int i = 2; i <= 32; ++i)
            total = b.add("math.add", {{"a", total}, {"b", b.perlinSum(i * 0.25, {{"octaves", 3}})}});
        QCOMPARE(mismatches(b.colored(total), {.filter = false, .editable = true}, BaseColor), 0);
    }

    void liveValuesReadTheSameFromABlockAndFromATexture() {
        const auto drawAfter = [&](const std::string& line) {
            Shader shader = compile(graphsWithKnots()[0], catalogue(), {.editable = true});
            shader.code.insert(0, "#undef LOOM_VALUES_IN_TEXTURE\n" + line);
            return renderer_.draw(shader, {.width = side, .height = side}).value_or(Image{});
        };
        QCOMPARE_LT(levelError(drawAfter(""), drawAfter("#define LOOM_VALUES_IN_TEXTURE\n")), 0.01);
    }

    void aCompileReportsItsProgressAndCanBeCancelledInAnyStage() {
        const Graph graph = exampleGraph("lava");
        std::vector<double> shares;
        const std::string text =
            compile(graph, catalogue(), {.progress = Progress([&](double share) { shares.push_back(share); })}).code;
        QVERIFY(std::ranges::is_sorted(shares));
        QCOMPARE(shares.front(), 0.0);
        QCOMPARE(shares.back(), 1.0);
        const std::set stages(shares.begin(), shares.end());
        QCOMPARE_GE(stages.size(), 6U);
        // Sampling its noise takes nearly all of the time, and reports as it goes.
        QCOMPARE_GT(shares.size(), 10 * stages.size());
        for (const double stage : stages) {
            const auto last = std::ranges::upper_bound(shares, stage) - shares.begin();
            std::ptrdiff_t calls = 0;
            const Progress cancelling([&](double) {
                if (++calls == last)
                    throw Cancelled{};
            });
            QVERIFY_THROWS_EXCEPTION(Cancelled, compile(graph, catalogue(), {.progress = cancelling}));
            QCOMPARE(calls, last);
        }
        QCOMPARE(compile(graph, catalogue()).code, text);
    }

    void noNumberChangesTheTextOfALiveShader() {
        for (unsigned seed = 0; seed < 40; ++seed) {
            Graph graph = randomGraph(seed);
            graph.tile = seed % 4 == 0;
            const Shader before = compile(graph, catalogue(), {.editable = true});
            if (before.values.empty()) // It has too many numbers to be live.
                continue;
            const Shader after = compile(withOtherNumbers(graph, seed), catalogue(), {.editable = true});
            QVERIFY2(before.code == after.code, qPrintable(QString::number(seed)));
            QVERIFY(before.values != after.values);
        }
    }

    void theTextIsDeterministicAndNamesTheNodes() {
        const std::string text = compile(exampleGraph("marble"), catalogue()).code;
        QCOMPARE(compile(exampleGraph("marble"), catalogue()).code, text);
        for (const char* name : {"grain_noise", "swirl_total", "veins_turns", "color_"})
            VERIFY_CONTAINS(text, name);
    }

    void whatNothingReadsIsNotWritten() {
        GraphBuilder b;
        b.add("pattern.checker");
        const std::string text = compile(b.colored(b.perlinSum(4)), catalogue()).code;
        VERIFY_CONTAINS(text, "_total");
        for (const char* absent : {"checker", "_dx", "_unresolved", "loom_filtered"})
            QVERIFY2(text.find(absent, text.find("LoomMaterial loom_material(vec3")) == std::string::npos, absent);
    }

    void idsNeverChangeThePicture() {
        const Graph graph = exampleGraph("rust");
        const std::vector<NodeId> awkward{"*/ #error", "gl_Position", "float", "木",
                                          "loom",      "a__b",        "1",     "LoomMaterial"};
        const Graph other = renamed(graph, [&](const NodeId& id) {
            return awkward.at(static_cast<std::size_t>(std::distance(graph.nodes.find(id), graph.nodes.end())) - 1);
        });
        QVERIFY(draw(other).values == draw(graph).values);
        const std::string text = compile(other, catalogue(), {.prefix = "oak"}).code;
        for (const char* absent : {"#error", "木", "gl_", "__", " loom_", " Loom"})
            QVERIFY2(text.find(absent) == std::string::npos, absent);
    }

    void aPrefixMeetsNoOtherName() {
        GraphBuilder b;
        const Graph graph = b.colored(b.add("noise.value", {{"dimensions", 3}}));
        const Graph unnamed = renamed(graph, [](const NodeId& id) { return std::string(id.size(), '*'); });
        const QString text = QString::fromStdString(compile(unnamed, catalogue(), {.prefix = "node"}).code);
        QVERIFY(text.contains(" nodenode_"));
        QVERIFY(!text.contains(QRegularExpression(R"(\n +\w+ node_\w+ =)")));
    }

    void aSourceThatIsReadTwiceIsWrittenOnce() {
        const auto sizeAt = [](int depth) { return compile(nested(depth, warpTwice), catalogue()).code.size(); };
        QVERIFY(sizeAt(6) - sizeAt(4) < 3 * (sizeAt(4) - sizeAt(3)));
        QCOMPARE(mismatches(nested(3, warpTwice), {}, BaseColor), 0);
    }

    void aGraphNeedsExactlyOneOutput() {
        GraphBuilder b;
        VERIFY_CONTAINS(refusalOf(b.graph).message(), "no output.material");
        b.add("output.material");
        QCOMPARE(refusalOf(b.material({})).location().node, "material1");
    }
};

const Registration registration(run<GlslTest>);

} // namespace loom::test::glsl_test

#include "glsl_test.moc"
