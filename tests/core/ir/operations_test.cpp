#include "core/analysis/evaluator.h"
#include "core/ir/color_ops.h"
#include "core/ir/functions.h"
#include "core/ir/hints.h"
#include "core/ir/loop_builder.h"
#include "core/ir/ops.h"
#include "core/transform/filter/filter.h"
#include "core/transform/gradient.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::ir::operations_test {
namespace {

/// Each operation, as a function of two scalars.
struct Case {
    const char* name;
    Value (*build)(Value x, Value y);
    double tolerance; ///< Of its filtered mean, where the operands deviate by up to 0.3.
};

const std::vector<Case> cases{
    {"add", [](Value x, Value y) { return x + y; }, 1e-3},
    {"subtract", [](Value x, Value y) { return x - y * 2; }, 1e-3},
    {"multiply", [](Value x, Value y) { return x * y; }, 1e-3},
    {"square", [](Value x, Value) { return x * x; }, 1e-3},
    {"divide", [](Value x, Value y) { return x / (y + 5); }, 0.003},
    {"mix", [](Value x, Value y) { return mix(x, 2, y); }, 1e-3},
    {"sqrt", [](Value x, Value) { return sqrt(x + 4); }, 0.003},
    {"dot",
     [](Value x, Value y) {
         return dot(construct({x, y}), construct({y, x + 1}));
     },
     1e-3},
    {"length",
     [](Value x, Value y) {
         return length(construct({x, y}));
     },
     0.03},
    {"abs", [](Value x, Value) { return abs(x); }, 0.005},
    {"min", [](Value x, Value y) { return min(x, y); }, 0.005},
    {"max", [](Value x, Value y) { return max(x, y); }, 0.005},
    {"clamp", [](Value x, Value) { return clamp(x, -0.2, 0.3); }, 0.005},
    {"clamp with a moving end", [](Value x, Value y) { return clamp(x, y, 3); }, 0.005},
    {"clamp with swapped ends", [](Value x, Value) { return clamp(x, 0.3, -0.2); }, 1e-3},
    {"step", [](Value x, Value y) { return step(y, x); }, 0.015},
    {"linearstep", [](Value x, Value) { return linearstep(-0.2, 0.3, x); }, 0.015},
    {"falling linearstep", [](Value x, Value) { return linearstep(0.3, -0.2, x); }, 0.015},
    {"linearstep of no width", [](Value x, Value) { return linearstep(0.1, 0.1, x); }, 0.015},
    {"linearstep with moving ends", [](Value x, Value y) { return linearstep(y, y + 0.5, x); }, 0.015},
    {"smoothstep", [](Value x, Value) { return smoothstep(-0.4, 0.3, x); }, 0.02},
    {"fract", [](Value x, Value) { return fract(x); }, 0.015},
    {"floor", [](Value x, Value) { return floor(x); }, 0.015},
    {"sine", [](Value x, Value) { return sine(x); }, 0.002},
    {"checker",
     [](Value x, Value y) {
         return checker(construct({x, y}) * 2);
     },
     0.06},
    {"root", [](Value x, Value) { return root(x); }, 0.07},
    {"inverse", [](Value x, Value) { return inverse(x + 2.5); }, 0.005},
    {"log", [](Value x, Value) { return log(x + 2.5); }, 0.005},
    {"odd power", [](Value x, Value) { return power(x, x.program().constant(3)); }, 1e-3},
    {"broken power", [](Value x, Value) { return power(x, x.program().constant(2.2)); }, 0.005},
    {"negative power", [](Value x, Value) { return power(x - 2.5, x.program().constant(-2)); }, 0.005},
    {"moving power", [](Value x, Value y) { return power(x * 0.3 + 1, y); }, 0.03},
    {"tangent", [](Value x, Value) { return tangent(x * 0.06); }, 0.005},
    {"arcsine", [](Value x, Value) { return arcsine(x); }, 0.012},
    {"arctangent", [](Value x, Value) { return arctangent(x * 5); }, 0.03},
    {"tanh", [](Value x, Value) { return tanh(x * 5); }, 0.03},
    {"angle across its jump",
     [](Value x, Value y) {
         return angle(construct({x - 2, y}));
     },
     0.03},
    {"sine of an angle",
     [](Value x, Value y) {
         return sine(angle(construct({x, y})) * 2);
     },
     0.2},
    {"sign", [](Value x, Value) { return sign(x); }, 0.03},
    {"modulo", [](Value x, Value) { return modulo(x, x.program().constant(-0.7)); }, 0.015},
    {"triangle", [](Value x, Value) { return triangle(x); }, 0.015},
    {"smooth min", [](Value x, Value y) { return smoothMin(x, y, x.program().constant(0.5)); }, 0.02},
    {"linearised",
     [](Value x, Value y) {
         return linearised(atPixelCentre(x) * 3, {x, x.program().constant(3)}) + y;
     },
     1e-3},
    {"filtered as told",
     [](Value x, Value) {
         return filteredAs(x * x, square(atPixelCentre(x)) + spreadOf(x), square(spreadOf(x)) * 2,
                           {{x, atPixelCentre(x) * 2}});
     },
     1e-3},
    {"to sRGB", [](Value x, Value) { return toSrgb(x * 0.3 + 0.6); }, 0.003},
    {"from sRGB", [](Value x, Value) { return fromSrgb(x + 2); }, 0.003},
    {"cube root", [](Value x, Value) { return cubeRoot(x - 3); }, 0.003},
    {"hue",
     [](Value x, Value y) {
         return hue(construct({x * 0.2, x * 0.1 + 2, y * 0.3 + 1}));
     },
     0.003},
    {"colour of a hue", [](Value x, Value) { return component(colorOfHue(x), 1); }, 0.015},
    // These are chains: step by step, each would be off by 0.1 or more.
    {"step of abs", [](Value x, Value) { return step(0.05, abs(x)); }, 0.02},
    {"step of a sine", [](Value x, Value) { return step(0.9, sine(x)); }, 0.02},
    {"ramp of a saw", [](Value x, Value) { return linearstep(0.7, 0.9, fract(x)); }, 0.02},
    {"edge times edge", [](Value x, Value) { return step(0, x) * smoothstep(0.1, -0.1, x); }, 0.02},
    {"ramp of a checker",
     [](Value x, Value y) {
         return smoothstep(0, 0.1, checker(construct({x, y})));
     },
     0.06},
};

Value fieldOf(const Case& each, Program& program) {
    return each.build(component(position(program), 0), component(position(program), 1));
}

/// In the square from -1 to 1.
Point samplePoint(int index) {
    const Data p = scatteredPoint(index, 2).position;
    return {{p[0] - 1, p[1] - 1}};
}

/// The mean and the variance of a field under a Gaussian with these axes, by quadrature.
std::pair<double, double> averageOf(Evaluator& evaluate, const Data& centre, const Data& dx, const Data& dy) {
    constexpr int points = 6765; // With the golden angle, a Fibonacci number spreads them most evenly.
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < points; ++i) {
        const double radius = std::sqrt(-2 * std::log((i + 0.5) / points));
        const auto u = static_cast<float>(radius * std::cos(i * 2.399963229728653));
        const auto v = static_cast<float>(radius * std::sin(i * 2.399963229728653));
        const double value =
            evaluate({eachLane([&](std::size_t k) { return centre[k] + u * dx[k] + v * dy[k]; })})[0][0];
        sum += value / points;
        squares += value * value / points;
    }
    return {sum, squares - sum * sum};
}

} // namespace

class OperationsTest : public QObject {
    Q_OBJECT

    static void allCases() {
        QTest::addColumn<int>("index");
        for (std::size_t i = 0; i < cases.size(); ++i)
            QTest::newRow(cases[i].name) << static_cast<int>(i);
    }

private slots:
    void constantsFold() {
        Program program;
        QVERIFY((max(program.number(2) * 3, 4) + 1).is(7));
        QVERIFY(component(construct({program.number(1), program.number(5)}), 1).is(5));
        QVERIFY((program.number(1) / 0).is(0));
    }

    void identitiesVanish() {
        Program program;
        const Value p = position(program);
        QVERIFY(p * 1 + 0 == p);
        QVERIFY((p * 0).is(0));
        QVERIFY(construct({component(p, 0), component(p, 1), component(p, 2)}) == p);
        QVERIFY(at(length(p), p) == length(p));
    }

    void equalExpressionsAreShared() {
        Program program;
        const Value first = sine(length(position(program)) * 3);
        const std::size_t size = program.size();
        QVERIFY(sine(length(position(program)) * 3) == first);
        QCOMPARE(program.size(), size);
    }

    void liveNumbersAreKnownButNeverFoldedAway() {
        Program program(true);
        const Value derived = program.number(0) * 2 + 1;
        QVERIFY(derived->variability == Variability::Editable);
        QCOMPARE(derived->data[0], 1.0F);
        QVERIFY(position(program) * derived != position(program));
        QVERIFY(program.number(3) != program.number(3));
    }

    void aLoopUpdatesItsStateAtOnce() {
        Program program;
        LoopBuilder loop;
        const Value a = loop.carry("a", program.constant(0));
        const Value b = loop.carry("b", program.constant(1));
        const Value older = loop.update(a, b + 0.0 * a);
        const Value newer = loop.update(b, a + b);
        loop.close(less(1000, newer), 20, less(50, b));
        Evaluator fibonacci({loop.last(older), loop.last(newer)});
        QCOMPARE(fibonacci({})[0][0], 34.0F);
        QCOMPARE(fibonacci({})[1][0], 55.0F);
    }

    void valuesLieInTheRangeOfTheirBox_data() { allCases(); }
    void valuesLieInTheRangeOfTheirBox() {
        QFETCH(int, index);
        Program program;
        const Value field = fieldOf(cases[index], program);
        Evaluator evaluate({field});
        BoxRange rangeOver(field);
        for (int box = 0; box < 60; ++box) {
            const Data corner = samplePoint(box).position;
            const float side = 0.02F * static_cast<float>(box);
            const Interval range = rangeOver(eachLane([&](std::size_t k) {
                return Interval{corner[k], corner[k] + side};
            }))[0];
            QVERIFY(range.finite());
            for (int i = 0; i < 30; ++i) {
                const Data offset = scatteredPoint(i, side).position;
                const float value = evaluate({eachLane([&](std::size_t k) { return corner[k] + offset[k]; })})[0][0];
                VERIFY_NEAR(value, range.middle(), range.length() / 2 + 1e-5);
            }
        }
    }

    void gradientsMatchDifferences_data() { allCases(); }
    void gradientsMatchDifferences() {
        QFETCH(int, index);
        constexpr float nudge = 1.0F / 2048;
        Program program;
        const Value field = fieldOf(cases[index], program);
        Evaluator evaluate({field, differentiate(field)});
        int corners = 0;
        for (int i = 0; i < 200; ++i) {
            const std::size_t axis = i % 2;
            const auto valueAt = [&](float offset) {
                Point point = samplePoint(i);
                point.position[axis] += offset;
                return evaluate(point)[0][0];
            };
            const float ahead = (valueAt(nudge) - valueAt(0)) / nudge;
            const float behind = (valueAt(0) - valueAt(-nudge)) / nudge;
            if (std::abs(ahead - behind) > 0.4F)
                ++corners;
            else
                VERIFY_NEAR(evaluate(samplePoint(i))[1][axis], (ahead + behind) / 2, 0.02 + std::abs(ahead - behind));
        }
        QVERIFY(corners < 10);
    }

    void momentsMatchQuadrature_data() { allCases(); }
    void momentsMatchQuadrature() {
        QFETCH(int, index);
        Program program;
        const Value field = fieldOf(cases[index], program);
        const Value zero = program.constant(0);
        const Values axes{program.variable(3, "dx"), program.variable(3, "dy")};
        Ranges ranges;
        const EvalContext site{{position(program), {{0, axes[0]}, {1, axes[1]}}}, zero, zero, zero};
        const Moments moments = Filter(ranges, findChains({field}, ranges))({field}, site)[0];
        Evaluator filtered({moments.mean, moments.variance()}, axes);
        Evaluator plain({field});
        for (int i = 0; i < 24; ++i) {
            const float size = std::array{0.0F, 0.03F, 0.1F, 0.27F}.at(i % 4);
            const std::array<Data, 2> footprint{{{size, size * 0.5F}, {size * -0.3F, size * 0.7F}}};
            const auto [mean, variance] = averageOf(plain, samplePoint(i).position, footprint[0], footprint[1]);
            const std::span<const Data> result = filtered(samplePoint(i), footprint);
            VERIFY_NEAR(result[0][0], mean, size == 0 ? 1e-5 : cases[index].tolerance);
            VERIFY_NEAR(result[1][0], variance, size == 0 ? 1e-6 : 0.35 * variance + 0.015);
        }
    }
};

const test::Registration registration(test::run<OperationsTest>);

} // namespace loom::ir::operations_test

#include "operations_test.moc"
