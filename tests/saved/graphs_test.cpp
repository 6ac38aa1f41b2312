#include "core/graph/format/graph_file.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/saved/fixture.h"
#include "tests/support/harness.h"

#include <QTest>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace loom::test::graphs_test {
namespace {

/// For each pixel, the most that one of its channels differs, in levels.
std::vector<int> differences(const QImage& a, const QImage& b) {
    std::vector<int> all;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const QRgb p = a.pixel(x, y);
            const QRgb q = b.pixel(x, y);
            all.push_back(std::max(
                {std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)), std::abs(qBlue(p) - qBlue(q))}));
        }
    }
    return all;
}

double meanDifference(const QImage& a, const QImage& b) {
    const std::vector<int> all = differences(a, b);
    return std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
}

} // namespace

/// Graphs as releases saved them, which every later one must open whole and draw the same. If a test here fails, the
/// fault is in the program: the files are never to be changed.
class SavedGraphsTest : public QObject {
    Q_OBJECT

    static void addRows(const std::vector<std::string>& folders) {
        QTest::addColumn<QString>("file");
        for (const std::string& folder : folders) {
            for (const std::filesystem::path& file : savedGraphs(folder))
                QTest::newRow(file.stem().stem().string().c_str()) << QString::fromStdString(file.string());
        }
    }

    static std::filesystem::path file() {
        QFETCH(const QString, file);
        return file.toStdString();
    }

    static QImage expectedPicture() { return QImage(QString::fromStdString(beside(file(), "png").string())); }

private slots:
    void coverTheCatalogue() {
        for (const auto& [name, type] : catalogue().types()) {
            for (const std::string& feature : uncovered(type))
                QFAIL(("No saved graph has " + feature + ". Build and run the target record_saved_graphs.").c_str());
        }
    }

    void saveAgainWhole_data() { addRows({"nodes", "materials"}); }
    void saveAgainWhole() {
        const Graph graph = loadGraph(file(), catalogue());
        Graph again = parseGraph(graphText(graph, catalogue()), catalogue());
        again.folder = graph.folder;
        QVERIFY(again == graph);
    }

    // A file may leave an input out, so a default is as much a part of the format as a name.
    void keepTheirDefaults() {
        int checked = 0;
        for (const std::filesystem::path& path : savedGraphs("nodes")) {
            for (const auto& [id, node] : loadGraph(path, catalogue()).nodes) {
                if (!id.ends_with("-defaults"))
                    continue;
                for (const InputPort& port : catalogue().find(node.type)->inputs)
                    QVERIFY2(valueOf(node, port) == port.defaultValue, (node.type + " " + port.name).c_str());
                ++checked;
            }
        }
        QVERIFY(checked > 100);
    }

    void nodesGiveTheirPixels_data() { addRows({"nodes"}); }
    void nodesGiveTheirPixels() {
        const Graph graph = loadGraph(file(), catalogue());
        const QImage sheet = expectedPicture();
        const std::vector<Cell> cells = readCells(file());
        QVERIFY(!cells.empty() && sheet.rect().contains(placeOfCell(cells.size() - 1)));
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const auto& [output, levels] = cells[i];
            // Rounding may put a sample on the other side of an edge.
            const auto wrong = std::ranges::count_if(
                differences(drawCell(samplesOf(graph, output), levels), sheet.copy(placeOfCell(i))),
                [](int difference) { return difference > 2; });
            QVERIFY2(wrong <= 1,
                     (output.from + " " + output.output + ": " + std::to_string(wrong) + " pixels").c_str());
        }
    }

    void materialsGiveTheirPixels_data() { addRows({"materials"}); }
    void materialsGiveTheirPixels() {
        const HeadlessContext context;
        Renderer renderer;
        const Graph graph = loadGraph(file(), catalogue());
        const QImage expected = expectedPicture();
        const QImage plain = drawMaterial(renderer, graph, false);
        QCOMPARE(plain.size(), expected.size());
        const double error = meanDifference(plain, expected);
        QVERIFY2(error < 0.3, qPrintable(QString::number(error)));
        // The filter only estimates those pixels, and is free to get better at it.
        const double filterError = meanDifference(drawMaterial(renderer, graph, true), expected);
        QVERIFY2(filterError < 4, qPrintable(QString::number(filterError)));
    }
};

const Registration registration(run<SavedGraphsTest>);

} // namespace loom::test::graphs_test

#include "graphs_test.moc"
