#include "core/analysis/ranges.h"
#include "core/base/error.h"
#include "core/compiler/compile.h"
#include "core/graph/format/graph_file.h"
#include "core/spectrum/graph_spectrum.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/harness.h"
#include "tests/support/noise_cases.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::sum_test {
namespace {

/// A sum of Perlin noise with these inputs. A test may go on to build on it.
struct Sum {
    explicit Sum(const Inputs& inputs) : wire(builder.perlinSum(3, inputs)) {}

    Probe probe() const { return {builder.graph, wire}; }

    GraphBuilder builder;
    Wire wire;
};

const Weights uneven{0.5, 0, 2, -1, 1.5};

} // namespace

class SumTest : public QObject {
    Q_OBJECT

    /// Every mode, with all that a sum can be given.
    static void addRows() {
        QTest::addColumn<QString>("mode");
        for (const std::string& mode : catalogue().find("fractal.sum")->input("mode")->choices)
            QTest::newRow(mode.c_str()) << QString::fromStdString(mode);
    }

    static Sum current(Inputs more = {}) {
        QFETCH(QString, mode);
        const std::string name = mode.toStdString();
        more.insert({{"mode", name.c_str()},
                     {"octaves", 5.5},
                     {"first_octave", 1},
                     {"weights", uneven},
                     {"normalize", true},
                     {"gain", 0.6}});
        return Sum(more);
    }

private slots:
    void aFirstOctaveLeavesTheFinerOnesAsTheyAre() {
        Probe whole = Sum({{"octaves", 7}}).probe();
        Probe coarse = Sum({{"octaves", 3}}).probe();
        Probe fine = Sum({{"octaves", 4}, {"first_octave", 3}}).probe();
        for (int i = 0; i < 50; ++i) {
            const ir::Data p = spreadPoint(i, 2);
            VERIFY_NEAR(coarse(p) + fine(p), whole(p), 1e-5);
        }
    }

    void eachWeightScalesItsOctave() {
        Probe weighted = Sum({{"octaves", 6}, {"first_octave", 2}, {"weights", uneven}}).probe();
        const ir::Data p{0.3F, 0.7F, 0.1F};
        double expected = 0;
        for (std::size_t i = 0; i < 6; ++i) {
            const double octave = Sum({{"octaves", 1}, {"first_octave", 2.0 + static_cast<double>(i)}}).probe()(p);
            expected += octave * (i < uneven.size() ? uneven[i] : 1);
        }
        VERIFY_NEAR(weighted(p), expected, 1e-6);
    }

    void normalisingKeepsTheRangeOfOneOctave() {
        for (const double gain : {0.5, -0.9, 1.3}) {
            const Probe probe =
                Sum({{"gain", gain}, {"octaves", 4.5}, {"first_octave", 2}, {"weights", uneven}, {"normalize", true}})
                    .probe();
            VERIFY_NEAR(ir::Ranges()(probe.field)[0].high, 1, 1e-5);
        }
        QCOMPARE(Sum({{"octaves", 0}, {"normalize", true}}).probe()({0.3F}), 0);

        // The same where the count is a field.
        GraphBuilder builder;
        const Wire count = builder.add("math.add", {{"a", builder.add("pattern.distance")}, {"b", 1}});
        const Wire sum = builder.add("fractal.sum", {{"source", 0.7}, {"octaves", count}, {"normalize", true}});
        VERIFY_NEAR(Probe(builder.graph, sum)({2.3F}), 0.7, 1e-6);
    }

    void aRidgeHasItsTrueRange() {
        const Probe probe = Sum({{"mode", "ridged"}, {"octaves", 3}}).probe();
        const ir::Interval range = ir::Ranges()(probe.field)[0];
        QCOMPARE(range.low, 0);
        QCOMPARE(range.high, 1.75);
    }

    void aMultifractalIsRougherWhereItIsHigher() {
        Probe probe = Sum(Inputs{{"mode", "multifractal"}}).probe();
        std::array<double, 2> slopes{};
        std::array<double, 2> counts{};
        for (int i = 0; i < 1000; ++i) {
            const std::size_t high = probe(spreadPoint(i)) > 0 ? 1 : 0;
            slopes.at(high) += std::abs(probe.gradient(spreadPoint(i))[0]);
            ++counts.at(high);
        }
        QVERIFY(slopes[1] / counts[1] > 2 * slopes[0] / counts[0]);
    }

    void theShaderMatchesTheDefinition_data() { addRows(); }
    void theShaderMatchesTheDefinition() {
        for (const bool live : {false, true}) {
            const Sum sum = current();
            CpuShader shader(sum.builder.material({{"height", sum.wire}}), {.editable = live});
            Probe probe = sum.probe();
            for (int i = 0; i < 30; ++i) {
                const ir::Data p = spreadPoint(i, 0.2);
                VERIFY_NEAR(shader(p)[Height][0], probe(p), 1e-5);
                const double slope = (probe({p[0] + 1e-5F, p[1], p[2]}) - probe({p[0] - 1e-5F, p[1], p[2]})) / 2e-5;
                VERIFY_NEAR(shader(p)[HeightGradient][0], slope, 0.05 + 0.02 * std::abs(slope));
            }
        }
    }

    void boundingSkipsOctavesAndChangesNothing_data() { addRows(); }
    void boundingSkipsOctavesAndChangesNothing() {
        Sum sum = current({{"first_octave", 0}, {"weights", Weights{3, -2, 0, 0.5}}, {"octaves", 10}});
        const double middle = sum.probe()({0.31F, 0.2F});
        const Graph graph = sum.builder.colored(sum.builder.greyRamp(sum.wire, middle, middle + 0.01));
        CpuShader bounded(graph, {.filter = false});
        QVERIFY(std::ranges::any_of(bounded.pipeline().diagnostics,
                                    [](const Diagnostic& each) { return each.code == DiagnosticCode::Bounded; }));
        for (int i = 0; i < 2000; ++i)
            VERIFY_NEAR(bounded(spreadPoint(i, 4))[BaseColor][0], bounded.defined(spreadPoint(i, 4))[BaseColor][0],
                        1e-3);
    }

    void fromAfarItIsItsAverage_data() { addRows(); }
    void fromAfarItIsItsAverage() {
        const Sum sum = current();
        Probe probe = sum.probe();
        double mean = 0;
        for (int i = 0; i < 4000; ++i)
            mean += probe(spreadPoint(i, 50)) / 4000;
        VERIFY_NEAR(CpuShader(sum.builder.colored(sum.wire))({0.3F}, 10.0F)[BaseColor][0], mean, 0.01);
    }

    void itTiles_data() { addRows(); }
    void itTiles() {
        Sum sum = current({{"lacunarity", 2.6}, {"octaves", 3}});
        sum.builder.graph.tile = true;
        CpuShader shader(sum.builder.colored(sum.wire));
        const auto at = [&](float x, float y) { return shader({x, y})[BaseColor][0]; };
        VERIFY_NEAR(at(0.125F, 0.8125F), at(1.125F, -0.1875F), 1e-4);
        QVERIFY(std::abs(at(0.125F, 0.8125F) - at(0.125F + 1.0F / 3, 0.8125F)) > 1e-3);
        VERIFY_CONTAINS(shader.pipeline().diagnostics.at(0).message, "lacunarity is taken as 3");
    }

    void numbersChangeNoCode_data() { addRows(); }
    void numbersChangeNoCode() {
        const auto source = [](const Inputs& inputs) {
            Sum sum = current(inputs);
            return compile(sum.builder.colored(sum.builder.greyRamp(sum.wire, 0, 0.1)), catalogue(), {.editable = true})
                .code;
        };
        QCOMPARE(source({{"weights", Weights{1}}, {"first_octave", 0}, {"unevenness", 0}, {"gain", -1}}), source({}));
    }

    void octavesOfAnAnimatedNoiseAreCutToo() {
        GraphBuilder builder;
        const Wire sum = builder.add("fractal.sum", {{"source", builder.add("noise.perlin", {{"dimensions", 4}})}});
        VERIFY_CONTAINS(compile(builder.colored(sum), catalogue()).code, "_fades");
    }

    void thePredictedSpectrumFollowsTheWeights() {
        const Sum sum({{"octaves", 3}, {"first_octave", 1}, {"weights", Weights{0.5, 3}}, {"normalize", true}});
        const SpectrumOptions options{.effort = 0.1};
        VERIFY_CLOSE(predictSpectrum(sum.builder.graph, catalogue(), sum.wire, options).variance(),
                     measureSpectrum(sum.builder.graph, catalogue(), sum.wire, options).variance(), 0.2);
    }

    void weightsAreSavedAndChecked() {
        const Sum sum({{"weights", uneven}});
        const std::string text = graphText(sum.builder.graph, catalogue());
        const std::string list = "[0.5, 0, 2, -1, 1.5]";
        VERIFY_CONTAINS(text, list);
        QVERIFY(parseGraph(text, catalogue()).nodes.at(sum.wire.from).values.at("weights") == Literal(uneven));

        const auto fault = [&](const std::string& other) -> std::string {
            try {
                parseGraph(std::string(text).replace(text.find(list), list.size(), other), catalogue());
            } catch (const Error& error) {
                return error.what();
            }
            return "";
        };
        VERIFY_CONTAINS(fault(R"([1, "2"])"), "expected a list of numbers");
        VERIFY_CONTAINS(fault("[1e6]"), "above the limit");
        VERIFY_CONTAINS(fault("[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]"), "limit of 24 weights");
    }
};

const Registration registration(run<SumTest>);

} // namespace loom::test::sum_test

#include "sum_test.moc"
