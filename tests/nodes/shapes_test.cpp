#include "core/compiler/compile.h"
#include "core/compiler/field_sampler.h"
#include "core/ir/op.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>

namespace loom::test::shapes_test {
namespace {

using std::numbers::pi;

Wire distanceOf(const Wire& shape) {
    return {shape.from, "distance"};
}

/// A circle of radius 0.4, to within 0.0002.
PointList roundPath() {
    constexpr double h = 0.4 * 0.5523;
    return {{0.9, 0.5, 0, -h, 0, h}, {0.5, 0.9, h, 0, -h, 0}, {0.1, 0.5, 0, h, 0, -h}, {0.5, 0.1, -h, 0, h, 0}};
}

struct Sample {
    const char* name;
    const char* type;
    Inputs inputs;
    double area;
};

const std::vector<Sample>& samples() {
    static const std::vector<Sample> all{
        {"circle", "shape.circle", {}, pi * 0.16},
        {"ellipse", "shape.circle", {{"aspect", 0.4}, {"rotation", 30}}, pi * 0.4 * 0.16},
        {"rounded box", "shape.box", {{"aspect", 0.5}, {"roundness", 0.5}}, 0.32 - (4 - pi) * 0.01},
        {"line", "shape.line", {{"rotation", 60}}, 0.07 + pi * 0.0025},
        {"cross", "shape.cross", {}, 0.4 - 0.0625},
        {"triangle", "shape.polygon", {{"sides", 3}}, 0.16 * 0.75 * std::sqrt(3.0)},
        {"star", "shape.star", {}, 5 * 0.4 * 0.16 * std::sin(pi / 5)},
        {"ring", "shape.ring", {}, pi * 0.07},
        {"arc", "shape.ring", {{"sweep", 180}}, pi * 0.035 + pi * 0.0025},
        {"outline", "shape.circle", {{"style", "outline"}}, pi * 0.8 * 0.02},
        {"closed stroke", "shape.stroke", {{"points", roundPath()}, {"closed", true}}, pi * 0.8 * 0.08},
        {"round path", "shape.path", {{"points", roundPath()}}, pi * 0.16},
        {"bow tie", "shape.path", {{"points", PointList{{0.1, 0.1}, {0.9, 0.9}, {0.9, 0.1}, {0.1, 0.9}}}}, 0.32},
    };
    return all;
}

} // namespace

class ShapesTest : public QObject {
    Q_OBJECT

    GraphBuilder b_;

    double at(const Wire& wire, double x, double y) const {
        return FieldSampler(b_.graph, catalogue(), wire)({x, y, 0})[0];
    }

    static void allSamples() {
        QTest::addColumn<int>("index");
        for (std::size_t i = 0; i < samples().size(); ++i)
            QTest::newRow(samples()[i].name) << static_cast<int>(i);
    }

private slots:
    void init() { b_ = {}; }

    void aShapeCoversItsAreaNearAndFar_data() { allSamples(); }
    void aShapeCoversItsAreaNearAndFar() {
        QFETCH(int, index);
        const Sample& sample = samples()[index];
        const Wire mask = b_.add(sample.type, sample.inputs);
        CpuShader lone(b_.colored(mask));
        constexpr int points = 8000;
        double area = 0;
        for (int i = 0; i < points; ++i)
            area += lone.defined(ir::scatteredPoint(i).position)[BaseColor][0] / points;
        VERIFY_NEAR(area, sample.area, 0.005);

        // Under a pixel 10 units wide, the shape is a point with that weight.
        VERIFY_CLOSE(lone({0.5F, 0.5F}, 10)[BaseColor][0], sample.area / (2 * pi * 25), 0.06);
        b_.graph.tile = true;
        CpuShader tiled(b_.colored(mask));
        VERIFY_CLOSE(tiled({3.3F, 0.1F}, 10)[BaseColor][0], sample.area, 0.06);
        for (int i = 0; i < 40; ++i) {
            const ir::Data p = ir::scatteredPoint(i).position;
            QCOMPARE(tiled({p[0] + 2, p[1] - 1})[BaseColor][0], lone.defined(p)[BaseColor][0]);
        }
    }

    void aDistanceLeadsToTheEdge_data() { allSamples(); }
    void aDistanceLeadsToTheEdge() {
        QFETCH(int, index);
        const Wire distance = distanceOf(b_.add(samples()[index].type, samples()[index].inputs));
        CpuShader shader(b_.material({{"height", distance}}));
        int astray = 0;
        for (int i = 0; i < 200; ++i) {
            const ir::Data p = ir::scatteredPoint(i).position;
            const CpuShader::Material here = shader(p);
            const ir::Data edge =
                ir::eachLane([&](std::size_t k) { return p[k] - here[Height][0] * here[HeightGradient][k]; });
            astray += std::abs(shader(edge)[Height][0]) < 2e-3 ? 0 : 1;
        }
        // The middle of a cross is mitred.
        QVERIFY2(astray <= (samples()[index].name == std::string("cross") ? 14 : 0),
                 qPrintable(QString::number(astray)));
    }

    void thinLinesFadeWithTheirWidth_data() {
        QTest::addColumn<QString>("kind");
        for (const char* kind : {"line", "stroke", "outline", "outline of a value", "crack", "sliver"})
            QTest::newRow(kind) << kind;
    }
    void thinLinesFadeWithTheirWidth() {
        QFETCH(QString, kind);
        constexpr float pixel = 0.01F;
        // Each crosses x = 0.5 at y = 0.5.
        const auto lineOf = [&](double width) {
            const Inputs outline{{"style", "outline"}, {"line_width", width}};
            const auto with = [](Inputs inputs, const Inputs& more) {
                inputs.insert(more.begin(), more.end());
                return inputs;
            };
            const auto disc = [&](double size) {
                return b_.add("shape.circle", with(outline, {{"center", Vector{0.5, 0.1, 0}}, {"size", size}}));
            };
            const auto cut = [&](const Wire& whole, const Wire& hole) {
                return b_.add("shape.boolean",
                              {{"a", distanceOf(whole)}, {"b", distanceOf(hole)}, {"operation", "difference"}});
            };
            if (kind == "stroke")
                return b_.add("shape.stroke", {{"width", width}});
            if (kind == "outline")
                return disc(0.8);
            if (kind == "sliver")
                return cut(disc(0.8 + width), disc(0.8 - width));
            if (kind == "outline of a value") {
                const Wire height = b_.add("pattern.gradient", {{"rotation", 90}});
                return b_.add("shape.fill", with(outline, {{"distance", height}, {"grow", 0.5}}));
            }
            const Wire line = b_.add("shape.line", {{"width", width}});
            return kind == "line" ? line : b_.add("math.subtract", {{"a", 1}, {"b", cut(b_.add("shape.box"), line)}});
        };
        for (const double width : {0.005, 0.001, 0.0001}) {
            const Wire line = lineOf(width);
            CpuShader shader(b_.colored(line));
            // However a row of pixels lies across the line, it holds the same light.
            for (const float shift : {0.0F, 0.25F, 0.5F}) {
                double light = 0;
                for (int i = -5; i <= 5; ++i)
                    light +=
                        shader({0.5F, 0.5F + (static_cast<float>(i) + shift) * pixel}, pixel)[BaseColor][0] * pixel;
                VERIFY_CLOSE(light, width, 0.04);
            }
        }
    }

    void booleans() {
        const Wire left = distanceOf(b_.add("shape.circle", {{"center", Vector{0.3, 0.5, 0}}, {"size", 0.6}}));
        const Wire right = distanceOf(b_.add("shape.circle", {{"center", Vector{0.7, 0.5, 0}}, {"size", 0.6}}));
        const auto joined = [&](const char* operation, double smoothing) {
            return b_.add("shape.boolean",
                          {{"a", left}, {"b", right}, {"operation", operation}, {"smoothing", smoothing}});
        };
        const auto masks = [&](const Wire& mask) {
            return Vector{at(mask, 0.2, 0.5), at(mask, 0.5, 0.5), at(mask, 0.8, 0.5)};
        };
        QCOMPARE(masks(joined("union", 0)), (Vector{1, 1, 1}));
        QCOMPARE(masks(joined("intersection", 0)), (Vector{0, 1, 0}));
        QCOMPARE(masks(joined("difference", 0)), (Vector{1, 0, 0}));
        VERIFY_NEAR(at(distanceOf(joined("union", 0.2)), 0.5, 0.5), -0.1 - 0.05, 1e-6);
        VERIFY_NEAR(at(distanceOf(joined("union", 0.2)), 0.1, 0.5), -0.1, 1e-6);
    }

    void aBevelRisesByItsProfileAndSlopesTheHeight() {
        const Wire distance = distanceOf(b_.add("shape.box"));
        for (const auto& [profile, height, slope] :
             {std::tuple{"linear", 0.25, 10.0}, {"round", 0.4375, 15.0}, {"smooth", 0.15625, 11.25}}) {
            const Wire bevel = b_.add("shape.bevel", {{"distance", distance}, {"profile", profile}});
            CpuShader shader(b_.material({{"height", bevel}}));
            for (const float pixel : {0.0F, 0.002F}) {
                VERIFY_NEAR(shader({0.125F, 0.5F}, pixel)[Height][0], height, 1e-3);
                VERIFY_CLOSE(shader({0.125F, 0.5F}, pixel)[HeightGradient][0], slope, 1e-3);
            }
        }
    }

    void aStrokeTapersAndKnowsThePlaceAlongIt() {
        const PointList bent{{0.1, 0.1}, {0.7, 0.1}, {0.7, 0.3}};
        const Wire stroke = b_.add("shape.stroke", {{"points", bent}, {"width", 0.1}, {"taper_start", 0.5}});
        VERIFY_NEAR(at({stroke.from, "along"}, 0.3, 0.12), 0.25, 1e-4);
        VERIFY_NEAR(at({stroke.from, "along"}, 0.72, 0.2), 0.875, 1e-4);
        VERIFY_NEAR(at(distanceOf(stroke), 0.3, 0.1), -0.05 * 0.75, 1e-4);
        VERIFY_NEAR(at(distanceOf(stroke), 0.7, 0.25), -0.05, 1e-4);
    }

    void pathsOfFewPointsOrManyDraw() {
        PointList many;
        for (std::size_t i = 0; i < limits::points; ++i) {
            const double angle = 2 * pi * static_cast<double>(i) / limits::points;
            many.push_back({0.5 + 0.4 * std::cos(angle), 0.5 + 0.4 * std::sin(angle)});
        }
        QCOMPARE(at(b_.add("shape.path", {{"points", many}}), 0.5, 0.85), 1.0);
        QCOMPARE(at(b_.add("shape.path", {{"points", PointList{{0.5, 0.5}}}}), 0.5, 0.52), 0.0);
        QCOMPARE(at(b_.add("shape.stroke", {{"points", PointList{{0.5, 0.5}}}}), 0.5, 0.52), 1.0);
    }

    void draggingPointsCompilesNothing() {
        for (const char* type : {"shape.stroke", "shape.path"}) {
            const auto compiled = [&](const PointList& points) {
                GraphBuilder b;
                const Wire shape = b.add(type, {{"points", points}});
                return compile(b.colored(shape), catalogue(), {.editable = true});
            };
            const Shader corners = compiled({{0, 0}, {1, 0}, {1, 1}, {1, 1}});
            QVERIFY(corners.code == compiled(roundPath()).code);
            QVERIFY(corners.values != compiled(roundPath()).values);
        }
    }

    void waves() {
        const auto wave = [&](const Inputs& inputs, double x, double y) {
            return at(b_.add("pattern.wave", inputs), x, y);
        };
        for (const auto& [profile, value] :
             {std::pair{"triangle", 0.4}, {"square", 1}, {"arches", 0.8}, {"spikes", 0.2}})
            VERIFY_NEAR(wave({{"profile", profile}}, 0.05, 9), value, 1e-5);
        QCOMPARE(wave({{"profile", "square"}, {"duty", 0.1}}, 0.05, 0), 0.0);
        QCOMPARE(wave({{"profile", "square"}, {"duty", b_.add("pattern.gradient")}}, 0.3, 0), 1.0);
        VERIFY_NEAR(wave({{"profile", "saw"}, {"rotation", 90}}, 9, 0.05), 0.2, 1e-4);
        VERIFY_NEAR(wave({{"profile", "saw"}, {"layout", "spokes"}, {"frequency", 3}}, 1, 1), 0.375, 1e-5);
        VERIFY_NEAR(wave({{"profile", "saw"}, {"layout", "spiral"}}, 0, 0.1), 0.15, 1e-5);
        VERIFY_NEAR(wave({{"profile", "saw"}, {"layout", "spheres"}, {"center", Vector{0, 0, 0.04}}}, 0.03, 0), 0.2,
                    1e-5);
        b_.graph.tile = true;
        VERIFY_NEAR(wave({{"rotation", 33}}, 1.3, -0.6), wave({{"rotation", 33}}, 0.3, 0.4), 1e-4);
    }

    void gradients() {
        const auto gradient = [&](const Inputs& inputs) { return at(b_.add("pattern.gradient", inputs), 0.8, 0.6); };
        for (const auto& [layout, value] : {std::pair{"linear", 0.8},
                                            {"radial", 2 * std::sqrt(0.1)},
                                            {"box", 0.6},
                                            {"diamond", 0.8},
                                            {"angular", std::atan2(1, 3) / (2 * pi)}})
            VERIFY_NEAR(gradient({{"layout", layout}}), value, 1e-5);
        for (const auto& [beyond, value] : {std::pair{"clamp", 1.0}, {"repeat", 0.1}, {"mirror", 0.9}})
            VERIFY_NEAR(gradient({{"size", 0.5}, {"beyond", beyond}}), value, 1e-5);
        VERIFY_NEAR(gradient({{"rotation", 90}, {"invert", true}}), 0.4, 1e-5);

        // Where two tiles meet, a pixel holds both ends.
        b_.graph.tile = true;
        const Wire tiled = b_.add("pattern.gradient");
        VERIFY_NEAR(CpuShader(b_.colored(tiled))({1, 0.3F}, 0.01F)[BaseColor][0], 0.5, 0.01);
    }
};

const Registration registration(run<ShapesTest>);

} // namespace loom::test::shapes_test

#include "shapes_test.moc"
