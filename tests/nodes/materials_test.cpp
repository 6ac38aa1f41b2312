#include "core/base/files.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/order.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"

#include <QDir>
#include <QTest>

namespace loom::test::materials_test {
namespace {

QDir projectFolder(const std::string& path) {
    return {QString::fromStdString(sourceFile(path).string())};
}

QStringList materialNames() {
    return projectFolder("resources/materials").entryList(QDir::Files).replaceInStrings(".loom.json", "");
}

} // namespace

/// The library in resources/materials.
class MaterialsTest : public QObject {
    Q_OBJECT

private slots:
    void eachHasAPictureInTheGallery() {
        QVERIFY(materialNames().size() >= 24);
        QCOMPARE(projectFolder("resources/gallery").entryList(QDir::Files).replaceInStrings(".jpg", ""),
                 materialNames());
        const std::string readme = readFile(sourceFile("README.md"), limits::fileBytes);
        for (const QString& name : materialNames())
            QVERIFY2(readme.find("resources/gallery/" + name.toStdString() + ".jpg") != std::string::npos,
                     qPrintable(name));
    }

    void isFitToShip_data() {
        QTest::addColumn<QString>("name");
        for (const QString& name : materialNames())
            QTest::newRow(qPrintable(name)) << name;
    }

    void isFitToShip() {
        QFETCH(QString, name);
        const std::string text =
            readFile(sourceFile("resources/materials/" + name.toStdString() + ".loom.json"), limits::fileBytes);
        const Graph graph = parseGraph(text, catalogue());
        QVERIFY(graphText(graph, catalogue()) == text);
        QVERIFY(graph.nodes.at("about").type == noteNodeType);
        QVERIFY(parametersOf(graph).size() >= 3);

        const auto output =
            std::ranges::find_if(graph.nodes, [](const auto& each) { return each.second.type == materialNodeType; });
        const std::vector<NodeId> used = upstreamOrder(graph, catalogue(), output->first);
        for (const auto& [id, node] : graph.nodes) {
            QVERIFY2(node.position && (isAnnotation(node) || std::ranges::count(used, id) == 1), id.c_str());
        }

        CpuShader shader(graph, {.filter = false, .bounding = false});
        const auto varies = [&](Channel field) { return !shader.pipeline().fields[field].known(); };
        QVERIFY(varies(BaseColor) && (varies(Density) || (varies(Roughness) && varies(Height))));
        for (int i = 0; i < 200; ++i) {
            const CpuShader::Material material = shader.defined(ir::scatteredPoint(i).position);
            for (const float level :
                 {material[BaseColor][0], material[BaseColor][1], material[BaseColor][2], material[Roughness][0]})
                QVERIFY2(level >= 0 && level <= 1, qPrintable(QString::number(level)));
            QVERIFY(std::isfinite(material[HeightGradient][0] + material[HeightGradient][1]));
        }
    }
};

const Registration registration(run<MaterialsTest>);

} // namespace loom::test::materials_test

#include "materials_test.moc"
