#include "core/analysis/ranges.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::bounding_test {

class BoundingTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;

    /// Noise evaluations with bounding, over those without.
    double shareOfWork(const Graph& graph, bool filter = false) {
        const auto count = [&](bool bounding) {
            const Shader shader =
                compile(graph, catalogue(), {.filter = filter, .bounding = bounding, .countNoise = true});
            return renderer_.countNoise(shader, {.width = 64, .height = 64}).value_or(NoiseCount{}).total;
        };
        return count(true) / count(false);
    }

    static bool boundsSomething(const CpuShader& shader) {
        return std::ranges::any_of(shader.pipeline().diagnostics,
                                   [](const Diagnostic& each) { return each.topic() == Topic::Bounding; });
    }

private slots:
    void sampledValuesLieInsideTheirRanges() {
        for (unsigned seed = 0; seed < 150; ++seed) {
            const CpuShader shader(randomGraph(seed), {.filter = false, .bounding = false});
            // The values inside a loop mean nothing outside it.
            const ir::Values values = ir::reach(shader.pipeline().fields, [](ir::Value parent, const auto& visit) {
                if (!parent.is(ir::Opcode::Result))
                    ir::allOperands(parent, visit);
            });
            ir::Evaluator evaluate(values);
            ir::Ranges ranges;
            for (int i = 0; i < 40; ++i) {
                const std::span<const ir::Data> results = evaluate(ir::scatteredPoint(i, 3));
                for (std::size_t k = 0; k < values.size(); ++k) {
                    const ir::Interval range = ranges(values[k])[0];
                    const double slack = 1e-4 * (1 + std::abs(results[k][0]));
                    QVERIFY2(results[k][0] >= range.low - slack && results[k][0] <= range.high + slack,
                             qPrintable(QString("seed %1: %2")
                                            .arg(seed)
                                            .arg(std::string(ir::infoOf(values[k].opcode()).name).c_str())));
                }
            }
        }
    }

    void sampledValuesLieInsideTheRangeOfTheirBox() {
        for (unsigned seed = 0; seed < 150; ++seed) {
            CpuShader shader(randomGraph(seed), {.filter = false, .bounding = false});
            ir::BoxRange rangeOver(shader.pipeline().fields[Density]);
            for (int box = 0; box < 8; ++box) {
                const ir::Data corner = ir::scatteredPoint(box).position;
                const float side = 0.3F / static_cast<float>(1 << box);
                const ir::Interval range = rangeOver(ir::eachLane([&](std::size_t k) {
                    return ir::Interval{corner[k], corner[k] + side};
                }))[0];
                for (int i = 0; i < 8; ++i) {
                    const ir::Data offset = ir::scatteredPoint(i, side).position;
                    const float value =
                        shader.defined(ir::eachLane([&](std::size_t k) { return corner[k] + offset[k]; }))[Density][0];
                    const double slack = 1e-3 * (1 + std::abs(value));
                    QVERIFY2(value >= range.low - slack && value <= range.high + slack,
                             qPrintable(QString::number(seed)));
                }
            }
        }
    }

    // A live program is bounded wherever it can be, whether that pays or not.
    void boundedEqualsUnbounded() {
        int bounded = 0;
        for (unsigned seed = 0; seed < 300; ++seed) {
            const Graph graph = randomGraph(seed);
            CpuShader plain(graph, {.filter = false, .bounding = false, .editable = seed % 4 != 0});
            CpuShader shader(graph, {.filter = false, .editable = seed % 4 != 0});
            bounded += boundsSomething(shader) ? 1 : 0;
            for (int i = 0; i < 60; ++i) {
                const ir::Data p = ir::scatteredPoint(i).position;
                const CpuShader::Material expected = plain(p);
                const CpuShader::Material actual = shader(p);
                for (std::size_t field = 0; field < memberChannelCount; ++field) {
                    const double error = std::abs(actual[field][0] - expected[field][0]);
                    QVERIFY2(error <= 1e-5 * (1 + std::abs(expected[field][0])),
                             qPrintable(QString("seed %1, field %2: %3").arg(seed).arg(field).arg(error)));
                }
            }
        }
        QVERIFY2(bounded > 100, qPrintable(QString::number(bounded)));
    }

    void boundingAllowsForTheFiltersSpread() {
        for (const char* name : {"islands", "contours", "lava", "rust", "smoke-ball"}) {
            CpuShader plain(exampleGraph(name), {.bounding = false, .editable = true});
            CpuShader shader(exampleGraph(name), {.editable = true});
            QVERIFY(boundsSomething(shader));
            for (int i = 0; i < 3000; ++i) {
                const ir::Data p = ir::scatteredPoint(i).position;
                const float pixel = 0.1F / static_cast<float>(1 << (i % 8));
                for (const Channel field : {BaseColor, Density})
                    VERIFY_NEAR(shader(p, pixel)[field][1], plain(p, pixel)[field][1], 1.0 / 255 / 12);
            }
        }
    }

    void flatPartsSaveOctavesThroughEveryOperation_data() {
        QTest::addColumn<QString>("type");
        QTest::addColumn<QString>("input");
        for (const char* type : {"math.add", "math.subtract", "math.multiply", "math.max", "math.multiply_add"})
            QTest::newRow(type) << type << "a";
        QTest::newRow("subtrahend") << "math.subtract"
                                    << "b";
        QTest::newRow("abs") << "math.abs"
                             << "value";
        QTest::newRow("warp") << "space.warp"
                              << "source";
        QTest::newRow("transform") << "space.transform"
                                   << "source";
    }
    void flatPartsSaveOctavesThroughEveryOperation() {
        QFETCH(QString, type);
        QFETCH(QString, input);
        GraphBuilder b;
        const Wire through = b.add(type.toStdString(), {{input.toStdString(), b.perlinSum(3, {{"octaves", 12}})}});
        QVERIFY(shareOfWork(b.colored(b.greyRamp(through, 0.4, 0.45))) < 0.5);
    }

    void everyConsumerCounts() {
        GraphBuilder b;
        const Wire sum = b.perlinSum(3, {{"octaves", 12}});
        const Wire ramp = b.greyRamp(sum, 0.4, 0.45);
        QVERIFY(shareOfWork(b.colored(ramp)) < 0.5);
        QCOMPARE(shareOfWork(b.material({{"base_color", ramp}, {"roughness", sum}})), 1.0);
    }

    void twoSumsThatAreAddedAreBothBounded() {
        GraphBuilder b;
        const Wire large = b.perlinSum(3, {{"octaves", 12}});
        const Wire small = b.perlinSum(7, {{"octaves", 12}, {"amplitude", 0.05}});
        QVERIFY(shareOfWork(b.colored(b.greyRamp(b.add("math.add", {{"a", large}, {"b", small}}), 0.5, 0.55))) < 0.3);
    }

    void aBranchUnderASaturatedMaskIsSkipped() {
        GraphBuilder b;
        const Wire disc =
            b.add("math.smoothstep", {{"value", b.add("pattern.distance")}, {"low", 0.3}, {"high", 0.25}});
        const Graph graph = b.colored(b.add("color.mix", {{"b", b.perlinSum(8)}, {"factor", disc}}));
        VERIFY_NEAR(shareOfWork(graph), 0.283, 0.02); // The area of the disc.
        VERIFY_NEAR(shareOfWork(graph, true), 0.32, 0.04);
    }

    void aTestThatWouldNotPayIsLeftOut() {
        GraphBuilder b;
        const Graph graph = b.colored(b.greyRamp(b.perlinSum(3), -1.2, 1.2));
        const Shader shader = compile(graph, catalogue(), {.filter = false});
        QCOMPARE(shader.code, compile(graph, catalogue(), {.filter = false, .bounding = false}).code);
        QCOMPARE(shader.diagnostics.at(0).code, DiagnosticCode::NotBounded);
    }
};

const Registration registration(run<BoundingTest>);

} // namespace loom::test::bounding_test

#include "bounding_test.moc"
