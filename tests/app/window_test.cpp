#include "app/preview/viewport.h"
#include "app/widgets/color_field.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/number_field.h"
#include "core/base/files.h"
#include "core/compiler/compile.h"
#include "core/graph/format/graph_file.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"

#include <QMenu>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>
#include <QOpenGLFunctions>
#include <QOpenGLShaderProgram>
#include <QOpenGLVertexArrayObject>
#include <QTemporaryDir>
#include <QTest>

namespace loom::test::window_test {
namespace {

std::string contentsOf(const std::filesystem::path& path) {
    return readFile(path, limits::fileBytes);
}

/// Draws an exported shader as a host would, with none of the editor's drawing code: the unit square in the middle.
QImage drawExport(const std::string& source, QSize size) {
    QSurfaceFormat format;
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QOffscreenSurface surface;
    surface.setFormat(format);
    surface.create();
    QOpenGLContext context;
    context.setFormat(format);
    if (!context.create() || !context.makeCurrent(&surface))
        return {};

    QOpenGLShaderProgram program;
    program.addShaderFromSourceCode(QOpenGLShader::Vertex, R"(#version 330 core
        void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); })");
    program.addShaderFromSourceCode(QOpenGLShader::Fragment,
                                    QByteArray::fromStdString("#version 330 core\n" + source + R"(
        uniform vec2 size;
        out vec4 pixel;
        void main() {
            float pitch = 1.0 / min(size.x, size.y);
            vec3 p = vec3(0.5 + (gl_FragCoord.xy - 0.5 * size) * pitch, 0);
            vec3 c = loom_material(p, vec3(pitch, 0, 0), vec3(0, pitch, 0), 0.0).baseColor;
            pixel = vec4(mix(12.92 * c, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c)), 1);
        })"));
    QOpenGLFramebufferObject target(size);
    QOpenGLVertexArrayObject vertices;
    if (!program.bind() || !target.bind() || !vertices.create())
        return {};
    vertices.bind();
    program.setUniformValue("size", QSizeF(size));
    context.functions()->glViewport(0, 0, size.width(), size.height());
    context.functions()->glDrawArrays(GL_TRIANGLES, 0, 3);
    return target.toImage();
}

int largestDifference(const QImage& a, const QImage& b) {
    int largest = a.size() == b.size() ? 0 : 255;
    for (int y = 0; y < a.height() && largest < 255; ++y)
        for (int x = 0; x < a.width(); ++x)
            for (const int shift : {0, 8, 16})
                largest = std::max(largest, std::abs(qBlue(a.pixel(x, y) >> shift) - qBlue(b.pixel(x, y) >> shift)));
    return largest;
}

void buildMarble(test::Driver& editor) {
    editor.press(Qt::Key_N, Qt::ControlModifier);
    const NodeId out = editor.graph().nodes.begin()->first;
    editor.wheel(editor.canvas(), editor.canvas().rect().center(), -3);
    editor.drag(editor.canvas(), editor.headerOf(out), {740, 50});

    const NodeId grain = editor.addNode("perlin", {20, 40});
    editor.choose("dimensions", "3");
    editor.setNumber("scale", "4");
    editor.setNumber("seed", "2");

    const NodeId swirl = editor.addNode("fractal sum", {185, 40});
    editor.choose("mode", "Turbulence");
    editor.setNumber("octaves", "8");
    editor.setNumber("lacunarity", "2");
    editor.setNumber("gain", "0.5");
    editor.setNumber("amplitude", "2.5");

    const NodeId veins = editor.addNode("wave", {350, 40});
    editor.choose("layout", "Bands");
    editor.choose("profile", "Sine");
    editor.setNumber("frequency", "5");

    const NodeId color = editor.addNode("ramp", {515, 40});
    auto& bar = editor.find<GradientBar>();
    for (const auto& [at, code] :
         {std::pair{"0", "#20242b"}, {"1", "#faf8f3"}, {"0.3", "#e4e1da"}, {"0.08", "#6f7780"}}) {
        editor.click(bar, bar.handleAt(QString(at).toDouble()));
        editor.setNumber("stops", at);
        // One click selects the old code.
        editor.click(editor.find<QLineEdit>({}, &editor.find<ColorField>()));
        editor.type(code);
        editor.press(Qt::Key_Return);
    }

    editor.wire(grain, swirl, "source");
    editor.wire(swirl, veins, "phase");
    editor.wire(veins, color, "value");
    editor.wire(color, out, "base_color");
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

    std::filesystem::path scratch(const std::string& name) const {
        return folder_.filePath(name.c_str()).toStdString();
    }

    QTemporaryDir folder_;

private slots:
    void buildsMarbleByHand() {
        const std::filesystem::path file = scratch("my marble é.loom.json");
        QImage built;
        {
            test::Driver editor;
            const QImage example = editor.settledPicture().layers.at(0);
            buildMarble(editor);
            built = editor.settledPicture().layers.at(0);
            QCOMPARE(editor.graph().nodes.size(), 5U);
            QCOMPARE(built, example);
            editor.willPickFile(scratch("my marble é"));
            editor.press(Qt::Key_S, Qt::ControlModifier);
            QVERIFY(!editor.window().isWindowModified());
        }

        test::Driver editor;
        editor.open(file);
        QVERIFY(editor.document().path() == file);
        QCOMPARE(editor.settledPicture().layers.at(0), built);
        editor.document().editWhole("Export settings", [](Graph& graph) {
            graph.exportSettings = {{"kind", std::string("shader")}, {"name", std::string("by hand")}};
        });
        editor.press(Qt::Key_E, Qt::ControlModifier);
        QCOMPARE_LE(largestDifference(built, drawExport(contentsOf(scratch("by hand.glsl")), built.size())), 1);
    }

    void everyExampleSurvivesSavingAndReopening() {
        test::Driver editor;
        const auto openSmall = [&](const std::filesystem::path& file) {
            editor.press(Qt::Key_W, Qt::ControlModifier);
            editor.open(file);
            editor.find<Viewport>().setFixedSize(160, 120);
        };
        QVERIFY(!test::exampleNames().empty());
        for (const std::string& name : test::exampleNames()) {
            openSmall(test::exampleFile(name));
            Graph opened = editor.graph();
            const QImage picture = editor.settledPicture().layers.at(0);
            QVERIFY2(largestDifference(picture, picture.mirrored()) > 16, name.c_str());

            const std::filesystem::path copy = scratch(name + ".loom.json");
            editor.willPickFile(copy);
            editor.press(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
            const std::string saved = contentsOf(copy);
            openSmall(copy);
            opened.folder = copy.parent_path().string();
            QVERIFY2(editor.graph() == opened, name.c_str());
            QCOMPARE(editor.settledPicture().layers.at(0), picture);
            editor.press(Qt::Key_S, Qt::ControlModifier);
            QCOMPARE(contentsOf(copy), saved);
        }
    }

    void examplesOpenUntitledFromTheMenu() {
        test::Driver editor;
        QVERIFY(editor.graph().nodes.contains("veins") && !editor.document().path());
        editor.press(Qt::Key_F, Qt::AltModifier);
        editor.press(Qt::Key_X);
        editor.press(Qt::Key_Up);
        editor.press(Qt::Key_Return);
        QVERIFY(editor.window().windowTitle().startsWith("Untitled wood"));
        QVERIFY(!editor.document().path() && !editor.document().isModified());
    }

    void aBadFileLeavesTheDocumentAlone_data() {
        const auto graphOf = [](const QString& nodes, int version = 1) {
            return QString("{\"format\": \"noiseloom-graph\",\n\"version\": %1,\n\"nodes\": {\n%2}}")
                .arg(version)
                .arg(nodes);
        };
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("place");
        QTest::newRow("empty") << ""
                               << "empty";
        QTest::newRow("truncated") << graphOf(R"("a": {"type": "math.add"})").chopped(6) << "json:4:";
        QTest::newRow("cyclic") << graphOf(R"("a": {"type": "math.add", "inputs": {"b": {"from": "a"}}})")
                                << R"(node "a", input "b")";
        QTest::newRow("mistyped") << graphOf(R"("a": {"type": "noise.perlin", "inputs": {"scale": "big"}})")
                                  << R"(node "a", input "scale")";
        QTest::newRow("misspelt") << graphOf(R"("a": {"type": "noise.perlin", "inputs": {"scael": 4}})")
                                  << R"(did you mean "scale")";
        QTest::newRow("newer") << graphOf("", 2) << "json:2:";
    }

    void aBadFileLeavesTheDocumentAlone() {
        QFETCH(QString, text);
        QFETCH(QString, place);
        writeFile(scratch("bad.loom.json"), text.toStdString());
        test::Driver editor;
        editor.wire("grain", "out", "height");
        const Graph before = editor.graph();

        editor.willPickFile(scratch("bad.loom.json"));
        editor.willAnswer(QMessageBox::Ok);
        editor.press(Qt::Key_O, Qt::ControlModifier);
        QVERIFY2(editor.lastMessage().contains("bad.loom.json") && editor.lastMessage().contains(place),
                 qPrintable(editor.lastMessage()));
        QVERIFY(editor.graph() == before && !editor.document().path());
        QVERIFY(editor.window().isWindowModified());
        QCOMPARE(editor.steps(), 1);
    }

    void asksBeforeLosingWork() {
        test::Driver editor;
        editor.select("grain");
        editor.click(editor.find<NumberField>({}, &editor.find<QWidget>("scale")));
        editor.type("7");
        for (const Qt::Key key : {Qt::Key_Q, Qt::Key_W}) {
            editor.willAnswer(QMessageBox::Cancel);
            editor.press(key, Qt::ControlModifier);
            QVERIFY(editor.window().isVisible() && editor.window().isWindowModified());
        }

        editor.willAnswer(QMessageBox::Save);
        editor.willPickFile(scratch("kept.loom.json"));
        editor.press(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(!editor.window().isVisible());
        QVERIFY(loadGraph(scratch("kept.loom.json"), catalogue()).nodes.at("grain").values.at("scale") == Literal(7.0));
    }

    void aFailedSaveKeepsTheWorkOpen() {
        std::filesystem::create_directory(scratch("gone"));
        test::Driver editor;
        editor.document().save(scratch("gone/a.loom.json"));
        std::filesystem::remove_all(scratch("gone"));
        editor.wire("grain", "out", "height");
        editor.willAnswer(QMessageBox::Save);
        editor.willAnswer(QMessageBox::Ok);
        editor.press(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(editor.lastMessage().contains("a.loom.json"));
        QVERIFY(editor.window().isVisible() && editor.window().isWindowModified());
    }
};

const Registration registration(runOnScreen<WindowTest>);

} // namespace loom::test::window_test

#include "window_test.moc"
