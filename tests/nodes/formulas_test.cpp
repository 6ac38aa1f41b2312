#include "core/compiler/field_sampler.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>

namespace loom::test::formulas_test {

/// Each node against the formula that the manual gives for it.
class FormulasTest : public QObject {
    Q_OBJECT

    GraphBuilder b_;

    Vector at(const Wire& wire, const Vector& p = {}) const { return FieldSampler(b_.graph, catalogue(), wire)(p); }
    double scalar(const std::string& type, const Inputs& inputs, const Vector& p = {}) {
        return at(b_.add(type, inputs), p)[0];
    }

private slots:
    void init() { b_ = {}; }

    void arithmetic() {
        const Inputs operands{{"a", 3}, {"b", -2}};
        QCOMPARE(scalar("math.add", operands), 1.0);
        QCOMPARE(scalar("math.subtract", operands), 5.0);
        QCOMPARE(scalar("math.multiply", operands), -6.0);
        QCOMPARE(scalar("math.min", operands), -2.0);
        QCOMPARE(scalar("math.max", operands), 3.0);
        QCOMPARE(scalar("math.abs", {{"value", -2}}), 2.0);
        QCOMPARE(at(b_.add("math.multiply_add", {{"a", Vector{1, 2, 3}}, {"b", 2}, {"c", 1}})), (Vector{3, 5, 7}));
    }

    void windows() {
        QCOMPARE(scalar("math.clamp", {{"value", 3}, {"low", -1}, {"high", 2}}), 2.0);
        QCOMPARE(scalar("math.clamp", {{"value", 3}, {"low", 5}, {"high", 4}}), 4.0);
        QCOMPARE(scalar("math.smoothstep", {{"value", 1}, {"high", 4}}), 0.15625);
        QCOMPARE(scalar("math.smoothstep", {{"value", 1}, {"low", 4}, {"high", 0}}), 0.84375);
        QCOMPARE(scalar("math.smoothstep", {{"value", 1}, {"low", 1}, {"high", 1}}), 1.0);
    }

    void patterns() {
        VERIFY_NEAR(scalar("pattern.wave", {{"frequency", 3}, {"phase", 0.2}}, {0.3, 9, 9}),
                    0.5 + 0.5 * std::sin(2 * std::numbers::pi * 1.1), 1e-5);
        VERIFY_NEAR(scalar("pattern.wave", {{"layout", "rings"}, {"profile", "saw"}, {"frequency", 3}}, {0.3, 0.4, 9}),
                    0.5, 1e-5);
        QCOMPARE(scalar("pattern.checker", {{"scale", 2}}, {0.1, 0.1, 0.6}), 0.0);
        QCOMPARE(scalar("pattern.checker", {{"scale", 2}}, {-0.1, 0.1, 0.6}), 1.0);
        QCOMPARE(scalar("pattern.checker", {{"scale", 2}, {"dimensions", 3}}, {0.1, 0.1, 0.6}), 1.0);
        QCOMPARE(scalar("pattern.distance", {{"center", Vector{1, 1, 1}}}, {3, 4, 7}), 7.0);
    }

    void ramps() {
        const Stops unsorted{{4, {1, 1, 1, 0}}, {-2, {0.25, 0, 0}}, {2, {0.75, 0, 0}}, {2, {0, 0, 0}}};
        const auto red = [&](const char* interpolation, double value) {
            return scalar("lut.ramp", {{"value", value}, {"interpolation", interpolation}, {"stops", unsorted}});
        };
        const std::vector<Vector> expected{{-9, 0.25, 0.25}, {0, 0.5, 0.25}, {2, 0, 0},
                                           {3, 0.5, 0},      {4, 1, 1},      {9, 1, 1}};
        for (const auto& [value, linear, constant] : expected) {
            QCOMPARE(red("linear", value), linear);
            QCOMPARE(red("constant", value), constant);
        }
        QCOMPARE(at({b_.add("lut.ramp", {{"value", 3.5}, {"stops", unsorted}}).from, "alpha"})[0], 0.25);
    }

    void colorsAndScalarsConvert() {
        const Wire mixed = b_.add(
            "color.mix", {{"a", b_.add("math.add", {{"a", 0.5}})}, {"b", Color{0.5, 1.5, 0.5}}, {"factor", 0.25}});
        QCOMPARE(at(mixed), (Vector{0.5, 0.75, 0.5}));
        VERIFY_NEAR(scalar("vector.combine", {{"x", mixed}}), 0.5 + 0.25 * 0.7152, 1e-6);
    }

    void aSumEvaluatesAnySourceAtFinerPositions() {
        const Wire source = b_.add("math.add", {{"a", b_.add("pattern.distance", {{"center", Vector{}}})}, {"b", -2}});
        const auto sum = [&](const char* mode, double octaves) {
            return scalar("fractal.sum",
                          {{"source", source},
                           {"mode", mode},
                           {"octaves", octaves},
                           {"lacunarity", 3},
                           {"gain", 0.25},
                           {"amplitude", 2}},
                          {1, 0, 0});
        };
        QCOMPARE(sum("fbm", 3), 2 * (-1 + 0.25 * 1 + 0.0625 * 7));
        QCOMPARE(sum("turbulence", 3), 2 * (1 + 0.25 * 1 + 0.0625 * 7));
        QCOMPARE(sum("fbm", 1.5), 2 * (-1 + 0.125));
        QCOMPARE(sum("fbm", 0), 0.0);
    }

    void spaces() {
        const Wire x = b_.add("pattern.wave", {{"profile", "saw"}, {"frequency", 0.125}});
        QCOMPARE(scalar("space.warp", {{"source", x}, {"offset", Vector{2, 0, 0}}}, {1, 0, 0}), 0.375);
        const Inputs inputs{{"source", x}, {"scale", Vector{2, 1, 1}}, {"rotation", 90}, {"offset", Vector{0, 1, 0}}};
        VERIFY_NEAR(scalar("space.transform", inputs, {5, 2, 0}), 0.25, 1e-5);
    }

    void anUnsetMaterialIsPlainGrey() {
        const CpuShader::Material material = CpuShader(b_.material({{"metallic", 0.25}}))({});
        QCOMPARE(material[BaseColor][2], 0.8F);
        QCOMPARE(material[Opacity][0], 1.0F);
        QCOMPARE(material[Metallic][0], 0.25F);
        QCOMPARE(material[Density][0], 0.0F);
    }

    void aTilingGraphRepeatsAndSaysWhatItMoved() {
        const Wire bands = b_.add("pattern.wave", {{"frequency", 2.6}, {"phase", b_.add("pattern.distance")}});
        const Wire rings =
            b_.add("pattern.wave", {{"layout", "rings"}, {"phase", b_.add("pattern.checker", {{"scale", 3}})}});
        const Wire sum = b_.add("math.add", {{"a", bands}, {"b", rings}});
        Graph graph =
            b_.colored(b_.add("space.transform", {{"source", sum}, {"rotation", 80}, {"scale", Vector{2, 1.2, 1}}}));
        graph.tile = true;
        CpuShader shader(graph, {.filter = false});
        for (int i = 0; i < 50; ++i) {
            const ir::Data p = ir::scatteredPoint(i).position;
            VERIFY_NEAR(shader({p[0] + 1, p[1] - 2, p[2]})[BaseColor][0], shader(p)[BaseColor][0], 1e-3);
        }
        QCOMPARE(shader.pipeline().diagnostics.size(), 4U);
        VERIFY_CONTAINS(shader.pipeline().diagnostics[0].message, "taken as 3");
    }
};

const Registration registration(run<FormulasTest>);

} // namespace loom::test::formulas_test

#include "formulas_test.moc"
