#include "core/compiler/field_sampler.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::maths_test {
namespace {

struct Case {
    const char* type;
    Inputs inputs;
    Vector expected;
    const char* output = "";
};

Vector all(double number) {
    return {number, number, number};
}

std::vector<Case> cases() {
    const Vector some{-1.25, 0, 2.5};
    return {
        {"math.divide", {{"a", 5}, {"b", some}}, {-4, 0, 2}},
        {"math.power", {{"value", some}}, {1.5625, 0, 6.25}},
        {"math.power", {{"value", Vector{-4, 0, 4}}, {"exponent", -0.5}}, {0, 0, 0.5}},
        {"math.sqrt", {{"value", Vector{-4, 0, 9}}}, {0, 0, 3}},
        {"math.exp", {{"value", 2}}, all(7.389056)},
        {"math.log", {{"value", Vector{1000, 1, -1}}, {"base", 10}}, {3, 0, -9}},
        {"math.floor", {{"value", some}}, {-2, 0, 2}},
        {"math.ceil", {{"value", some}}, {-1, 0, 3}},
        {"math.round", {{"value", some}}, {-1, 0, 3}},
        {"math.fract", {{"value", some}}, {0.75, 0, 0.5}},
        {"math.modulo", {{"value", -1.25}, {"period", Vector{2, 0, -1}}}, {0.75, 0, -0.25}},
        {"math.ping_pong", {{"value", some}, {"limit", 2}}, {1.25, 0, 1.5}},
        {"math.snap", {{"value", 0.7}, {"step", Vector{0.25, 0, 2}}}, {0.75, 0.7, 0}},
        {"math.sign", {{"value", some}}, {-1, 0, 1}},
        {"math.negate", {{"value", some}}, {1.25, 0, -2.5}},
        {"math.one_minus", {{"value", some}}, {2.25, 1, -1.5}},
        {"math.step", {{"value", some}, {"edge", 0}}, {0, 1, 1}},
        {"math.compare", {{"a", some}}, {0, 0, 1}},
        {"math.compare", {{"a", some}, {"test", "at_least"}}, {0, 1, 1}},
        {"math.compare", {{"a", some}, {"test", "less"}}, {1, 0, 0}},
        {"math.compare", {{"a", some}, {"test", "at_most"}}, {1, 1, 0}},
        {"math.compare", {{"a", some}, {"test", "equal"}, {"tolerance", 2}}, {1, 1, 0}},
        {"math.compare", {{"a", some}, {"test", "not_equal"}, {"tolerance", 0}}, {1, 0, 1}},
        {"math.smooth_min", {{"a", some}, {"width", 1}}, {-1.25, -0.25, 0}},
        {"math.smooth_max", {{"a", some}, {"width", 0}}, {0, 0, 2.5}},
        {"math.mix", {{"a", some}, {"factor", 0.2}}, {-0.8, 0.2, 2.2}},
        {"math.sin", {{"value", 30}, {"unit", "degrees"}}, all(0.5)},
        {"math.cos", {{"value", 0.5}, {"unit", "turns"}}, all(-1)},
        {"math.tan", {{"value", 1}}, all(1.557408)},
        {"math.asin", {{"value", Vector{-3, 0, 0.5}}, {"unit", "degrees"}}, {-90, 0, 30}},
        {"math.acos", {{"value", Vector{-3, 0, 0.5}}, {"unit", "degrees"}}, {180, 90, 60}},
        {"math.atan", {{"value", -1}, {"unit", "turns"}}, all(-0.125)},
        {"math.atan2", {{"y", 1}, {"x", -1}, {"unit", "degrees"}}, all(135)},
        {"math.remap", {{"value", some}, {"to_low", 4}, {"to_high", 2}}, {4, 3, 2}},
        {"math.remap", {{"value", some}, {"clamp", false}}, {-0.125, 0.5, 1.75}},
        {"math.remap", {{"value", -0.5}, {"easing", "smooth"}}, all(0.15625)},
        {"math.remap", {{"value", some}, {"easing", "ease_in"}}, {0, 0.25, 1}},
        {"math.remap", {{"value", some}, {"easing", "ease_out"}}, {0, 0.75, 1}},
        {"vector.split", {{"vector", some}}, all(2.5), "z"},
        {"vector.length", {{"vector", Vector{2, -3, 6}}}, all(7)},
        {"vector.distance", {{"a", Vector{3, -2, 7}}, {"b", all(1)}}, all(7)},
        {"vector.dot", {{"a", some}, {"b", Vector{4, 9, 4}}}, all(5)},
        {"vector.cross", {{"a", Vector{1, 2, 3}}, {"b", Vector{4, 5, 6}}}, {-3, 6, -3}},
        {"vector.normalize", {{"vector", Vector{0, -3, 4}}}, {0, -0.6, 0.8}},
        {"vector.normalize", {}, all(0)},
        {"vector.rotate", {{"vector", Vector{1, 2, 3}}, {"angle", 120}, {"axis", all(5)}}, {3, 1, 2}},
        {"vector.rotate", {{"vector", some}, {"angle", 120}, {"axis", all(0)}}, some},
        {"vector.reflect", {{"vector", some}, {"normal", Vector{0, 0, 3}}}, {-1.25, 0, -2.5}},
        {"input.value", {{"value", 3}}, all(3)},
        {"input.time", {{"speed", 3}}, all(6)},
        {"input.position", {}, {0.25, 0.5, 0.75}},
        {"input.position", {}, all(0.5), "y"},
        {"input.normal", {}, {0, 0, 1}},
    };
}

} // namespace

class MathsTest : public QObject {
    Q_OBJECT

private slots:
    void eachNodeGivesItsFormula() {
        for (const Case& each : cases()) {
            GraphBuilder b;
            const Wire node = b.add(each.type, each.inputs);
            const Vector value = FieldSampler(b.graph, catalogue(), {node.from, each.output})({0.25, 0.5, 0.75}, 2);
            for (std::size_t i = 0; i < value.size(); ++i)
                QVERIFY2(std::abs(value[i] - each.expected[i]) < 1e-4,
                         qPrintable(QString("%1 gives %2, not %3").arg(each.type).arg(value[i]).arg(each.expected[i])));
        }
    }

    void aPoleIsCalmUnderAFootprint() {
        for (const char* type : {"math.divide", "math.power", "math.log"}) {
            GraphBuilder b;
            const Wire x{b.add("input.position").from, "x"};
            Inputs inputs{{type == std::string("math.divide") ? "b" : "value", x}};
            if (type == std::string("math.power"))
                inputs.emplace("exponent", -1);
            CpuShader shader(b.colored(b.add(type, inputs)));
            for (int i = -100; i <= 100; ++i) {
                const float value = shader({static_cast<float>(i) * 0.002F}, 0.1F)[BaseColor][0];
                QVERIFY2(std::abs(value) < 41, qPrintable(QString("%1 gives %2").arg(type).arg(value)));
            }
        }
    }

    void aPowerOfMasksStaysAMask() {
        GraphBuilder b;
        const Wire either = b.add("math.add", {{"a", b.add("pattern.checker")}, {"b", b.add("pattern.wave")}});
        const Wire half = b.add("math.multiply", {{"a", either}, {"b", 0.5}});
        CpuShader shader(b.colored(b.add("math.power", {{"value", half}, {"exponent", 12}})));
        for (int i = 0; i < 100; ++i)
            VERIFY_NEAR(shader(ir::scatteredPoint(i).position, 0.1F)[BaseColor][0], 0.5, 0.5);
    }
};

const Registration registration(run<MathsTest>);

} // namespace loom::test::maths_test

#include "maths_test.moc"
