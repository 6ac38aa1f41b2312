#include "core/base/error.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::limits_test {
namespace {

using Step = std::function<Wire(GraphBuilder&, const Wire&)>;

/// A noise, and then `count` times what `step` adds.
Graph chain(int count, const Step& step, const std::string& noise = "noise.perlin") {
    GraphBuilder b;
    Wire wire = b.add(noise, {{"scale", 3.3}});
    for (int i = 0; i < count; ++i)
        wire = step(b, wire);
    return b.colored(wire);
}

Step node(const std::string& type, const std::string& input, const Inputs& others = {}) {
    return [=](GraphBuilder& b, const Wire& wire) {
        Inputs inputs = others;
        inputs.emplace(input, wire);
        return b.add(type, inputs);
    };
}

Step sum(double octaves) {
    return node("fractal.sum", "source", {{"octaves", octaves}});
}

Step warp(double by) {
    return node("space.warp", "source", {{"offset", Vector{by, 0, 0}}});
}

Step diamond(const Step& left, const Step& right) {
    return [=](GraphBuilder& b, const Wire& wire) {
        const Wire first = left(b, wire);
        return b.add("math.mix", {{"a", first}, {"b", right(b, wire)}});
    };
}

/// Adds another noise, or a sum of it.
Step beside(const std::string& type, double octaves = 0) {
    return [=](GraphBuilder& b, const Wire& wire) {
        const Wire noise = b.add(type, {{"scale", 3.3}, {"seed", static_cast<double>(b.graph.nodes.size())}});
        return b.add("math.add", {{"a", wire}, {"b", octaves > 0 ? sum(octaves)(b, noise) : noise}});
    };
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;

    /// Of the one pixel in the middle of the unit square, with no footprint.
    double errorOf(const Graph& graph, const CompileOptions& options = {}) {
        const Frame frame{.width = 1, .height = 1, .sampling = Sampling::Point};
        const float drawn = renderer_.draw(compile(graph, catalogue(), options), frame).value_or(Image{}).values.at(0);
        return std::abs(drawn - CpuShader(graph, {.filter = false}).defined({0.5F, 0.5F})[BaseColor][0]);
    }

private slots:
    void runawayCostIsRefusedAtANode() {
        VERIFY_CONTAINS(refusalOf(chain(10, sum(8))).message(), "limit of 500000 operations");
        QCOMPARE(refusalOf(chain(10, sum(8))).location().node, "sum4");
        VERIFY_CONTAINS(refusalOf(chain(40, diamond(warp(0.1), warp(0.2)))).message(), "limit of 100000 operations");
        VERIFY_CONTAINS(refusalOf(chain(3000, warp(0.1))).message(), "limit of 200 ");
    }

    void aSumOfNoOctavesHidesNoCost() {
        const Step hidden = [](GraphBuilder& b, const Wire& wire) { return sum(0)(b, sum(24)(b, wire)); };
        VERIFY_CONTAINS(refusalOf(chain(4, hidden)).message(), "limit of 500000 operations");
    }

    void whatADriverCannotTakeIsRefused() {
        VERIFY_CONTAINS(refusalOf(chain(13, sum(1))).message(), "limit of 12 loops inside one another");
        VERIFY_CONTAINS(refusalOf(chain(400, beside("noise.perlin"))).message(), "limit of 100000 operations");
        GraphBuilder b;
        Wire wire = b.add("math.sin", {{"value", Wire{b.add("input.position").from, "x"}}});
        for (const double octaves : {24, 24, 24, 5})
            wire = sum(octaves)(b, wire);
        VERIFY_CONTAINS(refusalOf(b.colored(wire)).message(), "limit of 60000 iterations");
    }

    void aChainOfTheMostNodesLosesOnlyItsFilter() {
        const Shader shader = compile(chain(4998, node("math.clamp", "value")), catalogue());
        VERIFY_CONTAINS(shader.code, "4998_");
        QVERIFY(!shader.filtered);
        VERIFY_CONTAINS(warningsAmong(shader.diagnostics).at(0).message,
                        "may shimmer: its shader would pass the limit of 100000 operations");
        QCOMPARE(shader.diagnostics.at(0).location.node, "material4999");
    }

    void aLongRunOfShiftsIsJoined() {
        const Step upAndDown = [](GraphBuilder& b, const Wire& wire) {
            return b.add("math.subtract", {{"a", b.add("math.add", {{"a", wire}, {"b", 0.75}})}, {"b", 0.25}});
        };
        const Graph graph = chain(500, upAndDown);
        const Graph once = chain(1, node("math.add", "a", {{"b", 250}}));
        QCOMPARE_LT(compile(graph, catalogue()).code.size(), compile(once, catalogue()).code.size() + 1000);
        const auto valueOf = [](const Graph& of) { return CpuShader(of)({0.3F, 0.4F})[BaseColor][0]; };
        QCOMPARE_LT(std::abs(valueOf(graph) - valueOf(once)), 1e-2F);
    }

    void tapsGiveWayBeforeADriverCutsThemShort() {
        Graph graph = chain(1, node("fractal.sum", "source", {{"octaves", 12}}), "noise.sparse");
        graph.nodes.at("sparse0").values["sources"] = 64.0;
        QVERIFY(warningsAmong(compile(graph, catalogue()).diagnostics).empty());
        const Shader shader = compile(graph, catalogue(), {.quality = Quality::Best});
        QVERIFY(shader.filtered && shader.loopIterations < 65535);
        VERIFY_CONTAINS(warningsAmong(shader.diagnostics).at(0).message,
                        "above normal quality: its shader would pass the limit of 60000 iterations");
    }

    void turnsCountForTheMostThatAParameterAllows() {
        GraphBuilder b;
        const Wire count = b.add("input.parameter", {{"value", 2}, {"low", 1}, {"high", 20}});
        const Graph graph = b.colored(b.perlinSum(4, {{"octaves", count}}));
        QCOMPARE_GE(compile(graph, catalogue()).loopIterations, 20);
        QCOMPARE_LT(compile(graph, catalogue(), {.exposeParameters = false}).loopIterations, 5);
    }

    void aLadderOfDiamondsGrowsInLine() {
        const Step rung = diamond(node("math.abs", "value"), node("math.negate", "value"));
        const auto sizeAt = [&](int rungs) {
            return runPasses(chain(rungs, rung), catalogue(), {.filter = false})->program.size();
        };
        QCOMPARE(sizeAt(40) - sizeAt(20), 2 * (sizeAt(20) - sizeAt(10)));
        QCOMPARE_LT(errorOf(chain(40, rung)), 1e-3);
    }

    void nestsTenDeepAreDrawn() {
        for (const Graph& graph : {chain(10, sum(2)), chain(10, warp(0.1))}) {
            QVERIFY(compile(graph, catalogue()).filtered);
            QCOMPARE_LT(errorOf(graph), 1e-2);
        }
    }

    // Left as they are, llvmpipe would compile these loops for hours.
    void manyLoopsInARowAreSetApart() {
        QCOMPARE_LT(errorOf(chain(32, beside("noise.sparse")), {.filter = false}), 1e-3);
        const auto setsApart = [](const Graph& graph) {
            return compile(graph, catalogue()).code.find("// Runs once") != std::string::npos;
        };
        QVERIFY(setsApart(chain(9, beside("noise.perlin", 3))));
        QVERIFY(!setsApart(chain(8, beside("noise.perlin", 3))) && !setsApart(chain(10, sum(2))));
    }

    void aSumEndsBeforeItOverflows() {
        GraphBuilder b;
        const Wire wild = b.add("math.multiply", {{"a", b.add("pattern.distance")}, {"b", 1e9}});
        for (const Inputs& inputs : std::vector<Inputs>{{{"lacunarity", 100}},
                                                        {{"lacunarity", 100}, {"first_octave", 15}},
                                                        {{"lacunarity", 4}, {"gain", 4}, {"first_octave", 15}},
                                                        {{"lacunarity", wild}},
                                                        {{"gain", wild}}}) {
            Inputs all = inputs;
            all.emplace("octaves", 24);
            const Graph graph = b.colored(b.perlinSum(3.3, all));
            for (const bool live : {false, true}) {
                CpuShader shader(graph, {.editable = live});
                const ir::Data p{0.3F, 0.4F};
                const float defined = shader.defined(p)[BaseColor][0];
                QCOMPARE_LE(std::abs(shader(p)[BaseColor][0] - defined), 1e-3F * (1 + std::abs(defined)));
                QVERIFY(std::isfinite(shader(p, 0.01F)[BaseColor][0]));
            }
        }
    }
};

const Registration registration(run<LimitsTest>);

} // namespace loom::test::limits_test

#include "limits_test.moc"
