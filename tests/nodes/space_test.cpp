#include "core/analysis/ranges.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>

namespace loom::test::space_test {
namespace {

constexpr double pi = std::numbers::pi;
constexpr const char* disc = "length(uv - 0.5) < 0.3";

Wire formula(GraphBuilder& b, const char* text, const char* result = "scalar") {
    return b.add("formula.expression", {{"formula", text}, {"result", result}});
}

/// A formula through one node, as both the colour and the height.
Graph through(const char* text, const std::string& type, Inputs inputs = {}, const char* output = "") {
    GraphBuilder b;
    inputs.emplace(type.starts_with("surface") ? "height" : "source", formula(b, text));
    const Wire result{b.add(type, inputs).from, output};
    return b.material({{"base_color", result}, {"height", b.add("vector.split", {{"vector", result}})}});
}

float valueOf(CpuShader& shader, const ir::Data& p, float pixel = 0) {
    return shader(p, pixel)[BaseColor][0];
}

/// The graph's average under the pixel's Gaussian, from this many points.
double sampled(CpuShader& shader, const ir::Data& p, const ir::Data& dx, const ir::Data& dy, int points, double twist) {
    double sum = 0;
    for (int i = 0; i < points; ++i) {
        const double radius = 0.5 * std::sqrt(-2 * std::log((i + 1 - std::fmod(twist * 0.618, 1.0)) / points));
        const auto u = static_cast<float>(radius * std::cos(i * 2.39996323 + twist));
        const auto v = static_cast<float>(radius * std::sin(i * 2.39996323 + twist));
        sum += shader(ir::eachLane([&](std::size_t k) { return p[k] + u * dx[k] + v * dy[k]; }))[BaseColor][0];
    }
    return sum / points;
}

struct Setup {
    const char* type;
    Inputs inputs;
};

const std::vector<Setup> folds{
    {"space.repeat", {}},
    {"space.repeat", {{"mirror", true}}},
    {"space.repeat", {{"row_offset", 0.25}, {"vary", true}}},
    {"space.mirror", {{"axes", "xy"}, {"center", Vector{0.4, 0.45, 0}}}},
    {"space.kaleidoscope", {}},
    {"space.polar", {}},
    {"space.polar", {{"mode", "unwrap"}, {"center", Vector{0.3, 0.4, 0}}}},
};

} // namespace

class SpaceTest : public QObject {
    Q_OBJECT

private slots:
    void eachNodeReadsWhereItSays() {
        struct Case {
            Setup setup;
            ir::Data from;
            ir::Data read;
        };
        const std::vector<Case> cases{
            {{"space.repeat", {{"rows", 2}}}, {0.3F, -0.1F, 0.7F}, {0.2F, 0.8F, 0}},
            {{"space.repeat", {{"mirror", true}, {"dimensions", 3}}}, {0.3F, 0.55F, -0.1F}, {0.8F, 0.2F, 0.4F}},
            {{"space.repeat", {{"row_offset", 0.25}}}, {0.2F, 0.55F}, {0.3F, 0.2F}},
            {{"space.mirror", {}}, {0.7F, 0.8F, 0.1F}, {0.3F, 0.8F, 0.1F}},
            {{"space.mirror", {{"axes", "xyz"}, {"flip", true}}}, {-90, 0.8F, -0.1F}, {91, 0.8F, 0.1F}},
            {{"space.kaleidoscope", {{"count", 2}}}, {0.4F, 0.2F}, {0.6F, 0.8F}},
            {{"space.kaleidoscope", {{"count", 1}, {"rotation", 90}}}, {0.4F, 0.2F}, {0.4F, 0.8F}},
            {{"space.polar", {{"count", 2}}}, {0.4F, 0.5F, 0.3F}, {0.5F, 0.2F, 0.3F}},
            {{"space.polar", {{"mode", "unwrap"}}}, {0.25F, 0.2F}, {0.6F, 0.5F}},
            {{"space.twirl", {}}, {0.5F, 0.75F}, {0.75F, 0.5F}},
            {{"space.twirl", {}}, {0.9F, 0.9F}, {0.9F, 0.9F}},
            {{"space.directional_warp", {{"amount", 2}, {"angle", 90}}}, {0.5F, 0.5F}, {0.5F, 0.3F}},
            {{"space.sample", {{"position", Vector{1, 2, 3}}}}, {}, {1, 2, 3}},
            {{"space.transform", {{"dimensions", 3}, {"rotation_x", 90}, {"rotation_y", 90}}}, {2, -3, -1}, {1, 2, 3}},
            {{"space.triplanar", {{"scale", 2}}}, {1, 2, 3}, {2, 4, 0}},
        };
        for (auto [setup, from, read] : cases) {
            GraphBuilder b;
            setup.inputs.emplace("source", b.add("input.position"));
            const ir::Data value = CpuShader(b.colored(b.add(setup.type, setup.inputs)))(from)[BaseColor];
            for (std::size_t i = 0; i < 3; ++i)
                QVERIFY2(std::abs(value[i] - read[i]) < 1e-4,
                         qPrintable(QString("%1: %2").arg(setup.type).arg(value[i])));
        }
        GraphBuilder b;
        const Inputs flow{{"source", formula(b, "p.x")}, {"height", formula(b, "p.x * p.x")}, {"strength", 0.1}};
        VERIFY_NEAR(CpuShader(b.colored(b.add("space.gradient_warp", flow)))({2})[BaseColor][0], 2.4, 1e-5);
    }

    void oneFilteredSampleBeatsManyThroughEveryFold() {
        for (const Setup& setup : folds) {
            for (const char* source : {disc, "sin(4 * pi * p.x) * sin(4 * pi * p.y) > 0", "noise(uv * 4) + p.x"}) {
                const Graph graph = through(source, setup.type, setup.inputs);
                GraphBuilder b{graph};
                std::erase_if(b.graph.nodes.at("material3").wires,
                              [](const auto& wire) { return wire.first == "height"; });
                CpuShader filtered(b.graph);
                CpuShader plain(b.graph, {.filter = false});
                const int rivals = std::string_view(source).starts_with("noise") ? 5 : 8;
                std::array<double, 2> errors{};
                for (int i = 0; i < 150; ++i) {
                    const ir::Data p = ir::scatteredPoint(i).position;
                    const float size = std::exp2(-7 + static_cast<float>(i % 5));
                    const ir::Data dx{size, size * 0.6F};
                    const ir::Data dy{size * -0.2F, size * 0.5F};
                    const double truth = sampled(plain, p, dx, dy, 233, 1);
                    errors[0] += std::pow(filtered(p, dx, dy)[BaseColor][0] - truth, 2);
                    errors[1] += std::pow(sampled(plain, p, dx, dy, rivals, i + 1) - truth, 2);
                }
                QVERIFY2(errors[0] < errors[1],
                         qPrintable(QString("%1 of %2: %3, %4").arg(setup.type, source).arg(errors[0]).arg(errors[1])));
            }
        }
    }

    void aMirrorOnAnEdgeLeavesNoSeam() {
        for (const Setup& setup : {Setup{"space.mirror", {}}, {"space.kaleidoscope", {{"rotation", 180}}}}) {
            CpuShader shader(through("p.x > 0.5", setup.type, setup.inputs));
            for (int i = -20; i <= 20; ++i)
                VERIFY_NEAR(valueOf(shader, {0.5F + static_cast<float>(i) * 0.001F, 0.1F}, 0.01F), 0, 0.002);
        }
    }

    void aWallIsAnEdgeLikeAnyOther() {
        CpuShader repeated(through("p.x", "space.repeat"));
        CpuShader wrapped(through("p.x", "space.polar"));
        for (const float offset : {-0.005F, 0.0F, 0.005F}) {
            const double beforeWall = 0.5 * std::erfc(offset / 0.005 / std::numbers::sqrt2);
            VERIFY_NEAR(valueOf(repeated, {0.25F + offset, 0.1F}, 0.01F), beforeWall + offset * 4, 0.025);
            VERIFY_NEAR(valueOf(wrapped, {0.5F + offset, 0.9F}, 0.01F), beforeWall, 0.025);
        }
        VERIFY_NEAR(valueOf(wrapped, {0.5F, 0.1F}, 0.01F), 0.5, 1e-3);
    }

    void aFarRepeatIsItsAverage() {
        for (const Setup& setup : std::span(folds).first(3)) {
            CpuShader shader(through(disc, setup.type, setup.inputs));
            for (int i = 0; i < 10; ++i)
                VERIFY_NEAR(valueOf(shader, ir::scatteredPoint(i).position, 0.3F), pi * 0.09, 0.003);
        }
        CpuShader moving(through("length(uv - 0.5) < 0.3 + time", "space.repeat"));
        VERIFY_NEAR(valueOf(moving, {0.3F, 0.2F}, 1), pi * 0.09, 0.003);
    }

    void copiesVaryAndTileOnRequest() {
        for (const bool vary : {false, true}) {
            Graph graph =
                through("noise(p * 3)", "space.repeat", {{"vary", vary}, {"columns", 2.8}, {"row_offset", 0.3}});
            graph.tile = true;
            CpuShader shader(graph);
            double difference = 0;
            for (int i = 0; i < 40; ++i) {
                const ir::Data p = ir::scatteredPoint(i).position;
                VERIFY_NEAR(valueOf(shader, {p[0] - 1, p[1] + 2}), valueOf(shader, p), 1e-4);
                difference += std::abs(valueOf(shader, {p[0] + 1.0F / 3, p[1]}) - valueOf(shader, p));
            }
            QCOMPARE(difference > 0.01, vary);
        }
    }

    void aBlurIsPartOfTheGraphsMeaning_data() {
        QTest::addColumn<QString>("method");
        for (const char* method : {"single", "taps"})
            QTest::newRow(method) << QString(method);
    }

    void aBlurIsPartOfTheGraphsMeaning() {
        QFETCH(QString, method);
        const Graph graph = through("p.x > 0", "space.blur", {{"radius", 0.2}, {"method", method.toStdString()}});
        for (const bool filter : {false, true}) {
            CpuShader shader(graph, {.filter = filter, .quality = Quality::Draft});
            for (const float x : {-0.5F, -0.13F, 0.02F, 0.1F}) {
                const auto material = shader({x});
                VERIFY_NEAR(material[BaseColor][0], 0.5 * std::erfc(-x / 0.1 / std::numbers::sqrt2), 0.03);
                VERIFY_NEAR(material[BaseColor][0], shader.defined({x})[BaseColor][0], 1e-5);
                const float rise = valueOf(shader, {x + 0.002F}) - valueOf(shader, {x - 0.002F});
                VERIFY_NEAR(material[HeightGradient][0], rise / 0.004, 0.15);
            }
        }
        // A pixel's variance adds to the blur's.
        CpuShader shader(graph);
        VERIFY_NEAR(valueOf(shader, {0.1F}, 0.2F), 0.5 * std::erfc(-0.5), 0.02);
        ir::BoxRange rangeOver(shader.pipeline().fields[Height]);
        QVERIFY(rangeOver(ir::splat(ir::Interval{-0.1, -0.05}))[0].contains(valueOf(shader, {-0.07F})));
    }

    void theNormalReachesEverySource() {
        GraphBuilder b;
        const Wire sum = b.add("fractal.sum", {{"source", formula(b, "normal.y + 0.0001 * noise(p)")}, {"octaves", 2}});
        const Wire warped = b.add("space.twirl", {{"source", b.add("space.blur", {{"source", sum}})}});
        const Graph graph = b.colored(b.add("space.repeat", {{"source", warped}}));
        for (const CompileOptions& options : {CompileOptions{.filter = false}, {}, {.quality = Quality::High}}) {
            CpuShader shader(graph, options);
            for (const float size : {1e-3F, 10.0F})
                VERIFY_NEAR(shader({0.3F}, {size}, {0, size * 0.8F, size * -0.6F})[BaseColor][0], 0.9, 1e-3);
            VERIFY_NEAR(shader({0.3F})[BaseColor][0], 0, 1e-3);
        }
    }

    void triplanarFollowsTheNormal() {
        CpuShader shader(through("p.x + 10 * p.y", "space.triplanar"));
        const ir::Data p{1, 2, 3};
        VERIFY_NEAR(shader(p, {0, 0.01F}, {0, 0, 0.01F})[BaseColor][0], 23, 1e-4);
        VERIFY_NEAR(shader(p, {0.01F}, {0, 0, 0.01F})[BaseColor][0], 31, 1e-4);
        VERIFY_NEAR(shader(p, {0.01F}, {0, 0.01F, 0.01F})[BaseColor][0], 26, 1e-4);
    }

    void surfaceNodesDescribeTheRelief() {
        const auto of = [](const char* height, const char* type, const char* output, const Inputs& inputs = {}) {
            return CpuShader(through(height, type, inputs, output))({0.01F, 0.5F})[BaseColor];
        };
        VERIFY_NEAR(of("p.y * p.y", "surface.gradient", "", {{"strength", 3}})[1], 3, 1e-5);
        VERIFY_NEAR(of("0.75 * p.y", "surface.normal", "vector")[1], -0.6, 1e-5);
        VERIFY_NEAR(of("0.75 * p.y", "surface.normal", "color")[1], 0.2, 1e-5);
        VERIFY_NEAR(of("0.75 * p.y", "surface.normal", "color", {{"convention", "directx"}})[1], 0.8, 1e-5);
        VERIFY_NEAR(of("p.y + 9 * p.z", "surface.slope", "value")[0], 0.5, 1e-5);
        VERIFY_NEAR(of("-0.75 * p.y", "surface.slope", "facing")[0], 0.6, 1e-5);
        VERIFY_NEAR(of("0.75 * p.y", "surface.slope", "facing")[0], 0, 1e-5);
        VERIFY_NEAR(of("p.y", "surface.cavity", "curvature")[0], 0, 1e-5);
        VERIFY_NEAR(of("p.x < 0", "surface.cavity", "cavity", {{"strength", 1}})[0], 0.25, 0.02);
        VERIFY_NEAR(of("p.x > 0", "surface.cavity", "edges", {{"strength", 1}})[0], 0.25, 0.02);
        VERIFY_NEAR(of("p.x > 0", "surface.cavity", "cavity")[0], 0, 1e-5);
    }
};

const Registration registration(run<SpaceTest>);

} // namespace loom::test::space_test

#include "space_test.moc"
