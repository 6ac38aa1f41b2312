#include "core/spectrum/graph_spectrum.h"
#include "nodes/catalogue.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::graph_spectrum_test {
namespace {

/// "noise", its "sum", and a "step" and a "wave" of each.
Graph study(const std::string& mode = "fbm", double octaves = 4, double gain = 0.5) {
    Graph graph{{{"noise", {"noise.perlin", {{"dimensions", 2.0}, {"scale", 4.0}}}},
                 {"sum",
                  {"fractal.sum",
                   {{"mode", mode}, {"octaves", octaves}, {"lacunarity", 2.0}, {"gain", gain}, {"amplitude", 1.5}},
                   {{"source", {"noise"}}}}}}};
    for (const std::string base : {"noise", "sum"}) {
        graph.nodes[base + " step"] = {"math.smoothstep", {{"low", 0.0}, {"high", 0.2}}, {{"value", {base}}}};
        graph.nodes[base + " wave"] = {"pattern.wave", {{"frequency", 0.0}}, {{"phase", {base}}}};
    }
    return graph;
}

Spectrum measure(const Graph& graph, const NodeId& node, int dimensions = 2) {
    return measureSpectrum(graph, catalogue(), {node}, {.dimensions = dimensions});
}

} // namespace

class GraphSpectrumTest : public QObject {
    Q_OBJECT

private slots:
    void theBandFollowsTheScale() {
        Graph graph = study();
        const Spectrum base = measure(graph, "noise");
        QVERIFY(base.fInf() > 0.4 && base.fInf() < 2 && base.fSup() > 4 && base.fSup() < 12);
        for (const double factor : {0.01, 300.0}) {
            graph.nodes["noise"].values["scale"] = 4 * factor;
            const Spectrum scaled = measure(graph, "noise");
            VERIFY_CLOSE(scaled.variance(), base.variance(), 0.05);
            VERIFY_CLOSE(scaled.fSup(), base.fSup() * factor, 0.05);
            VERIFY_CLOSE(scaled.fInf(), base.fInf() * factor, 0.2);
        }
    }

    void aColourCountsByItsLuminance() {
        Graph graph{{{"wave", {"pattern.wave", {{"frequency", 5.0}}}},
                     {"mix", {"color.mix", {{"a", Color{}}, {"b", Color{0, 1, 0}}}, {{"factor", {"wave"}}}}}}};
        const Spectrum spectrum = measure(graph, "mix");
        VERIFY_CLOSE(spectrum.mean(), 0.7152 / 2, 0.02);
        VERIFY_CLOSE(spectrum.variance(), 0.7152 * 0.7152 / 8, 0.02);
        VERIFY_CLOSE(spectrum.inverseGamma(spectrum.variance() / 2), 5, 0.03);
    }

    void predictionMatchesMeasurement_data() {
        QTest::addColumn<Graph>("graph");
        QTest::addColumn<QString>("node");
        QTest::addColumn<int>("dimensions");
        QTest::newRow("fbm") << study() << "sum" << 2;
        QTest::newRow("fbm on a line") << study() << "sum" << 1;
        QTest::newRow("fbm of twelve equal octaves") << study("fbm", 12, 1) << "sum" << 2;
        QTest::newRow("turbulence") << study("turbulence") << "sum" << 2;
        QTest::newRow("ridges, with a fraction of an octave") << study("ridged", 1.5, 1) << "sum" << 2;
        QTest::newRow("step of noise") << study() << "noise step" << 2;
        QTest::newRow("step of noise on a line") << study() << "noise step" << 1;
        QTest::newRow("sine of noise") << study() << "noise wave" << 2;
        QTest::newRow("step of fbm") << study() << "sum step" << 2;
        QTest::newRow("sine of fbm") << study() << "sum wave" << 2;
    }

    void predictionMatchesMeasurement() {
        QFETCH(Graph, graph);
        QFETCH(QString, node);
        QFETCH(int, dimensions);
        const Spectrum measured = measure(graph, node.toStdString(), dimensions);
        const Spectrum predicted =
            predictSpectrum(graph, catalogue(), {node.toStdString()}, {.dimensions = dimensions});
        VERIFY_NEAR(predicted.mean(), measured.mean(), 0.05 * std::sqrt(measured.variance()));
        VERIFY_CLOSE(predicted.variance(), measured.variance(), 0.06);
        for (const double fraction : {0.8, 0.5, 0.2, 0.05}) {
            const double frequency = measured.inverseGamma(fraction * measured.variance());
            VERIFY_NEAR(predicted.gamma(frequency) / predicted.variance(), fraction, 0.12);
        }
        // The spectrum of an edge falls slowly, so a little energy moves its F_sup a long way.
        VERIFY_CLOSE(predicted.fSup(), measured.fSup(), node.endsWith("step") ? 0.35 : 0.25);
    }

    void octavesAreKeptFilteredOrCut() {
        const std::vector<Octave> octaves = predictOctaves(study("fbm", 12), catalogue(), "sum");
        QCOMPARE(octaves.size(), 12U);
        VERIFY_CLOSE(octaves[3].spectrum.variance(), octaves[0].spectrum.variance() / 64, 1e-6);
        std::string fates;
        for (const Octave& octave : octaves)
            fates += "kfc"[static_cast<int>(octave.fate(32))];
        QVERIFY2(fates == "kkfffccccccc", fates.c_str());
    }

    void whatCannotBePredictedIsRefused() {
        Graph graph = study();
        const auto refusal = [&](const NodeId& node) {
            return std::string(test::errorOf([&] { predictSpectrum(graph, catalogue(), {node}); }).what());
        };
        VERIFY_CONTAINS(refusal("noise"), "only a fractal sum");
        graph.nodes["noise wave"].values["frequency"] = 3.0;
        VERIFY_CONTAINS(refusal("noise wave"), "depends on more than the value of \"noise\"");
    }
};

const Registration registration(run<GraphSpectrumTest>);

} // namespace loom::test::graph_spectrum_test

#include "graph_spectrum_test.moc"
