#include "app/export/export_settings.h"
#include "app/export/map_cards.h"
#include "app/widgets/chooser.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"
#include "tests/support/verify.h"

#include <QApplication>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QProgressBar>
#include <QProgressDialog>
#include <QPushButton>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>

namespace loom::test::export_test {
namespace {

/// The export dialog, worked by the names of its controls.
struct Form {
    QWidget& dialog;

    template <typename Widget>
    Widget& control(const QString& name) const {
        Widget* found = nullptr;
        test::Driver::waitFor([&] {
            found = dynamic_cast<Widget*>(dialog.findChild<QWidget*>(name));
            return found != nullptr && found->isVisible() && found->isEnabled();
        });
        return *found;
    }

    void click(const QString& name) const { QTest::mouseClick(&control<QAbstractButton>(name), Qt::LeftButton); }

    void choose(const QString& name, int index) const {
        auto& chooser = control<Chooser>(name);
        chooser.setIndex(index);
        emit chooser.chosen(index);
    }

    void enter(const QString& name, const QString& text) const {
        auto& field = control<QLineEdit>(name);
        field.selectAll();
        QTest::keyClicks(&field, text);
        QFocusEvent leaving(QEvent::FocusOut);
        QCoreApplication::sendEvent(&field, &leaving);
    }

    QString summary() const {
        const auto& label = control<QLabel>("summary");
        test::Driver::waitFor([&] { return !label.text().startsWith("Looking"); });
        return label.text();
    }
};

void withDialog(test::Driver& editor, const std::function<void(const Form&)>& work,
                Qt::KeyboardModifiers keys = Qt::ControlModifier | Qt::ShiftModifier) {
    bool opened = false;
    editor.willWork([&](QWidget& dialog) {
        opened = true;
        work({dialog});
    });
    editor.press(Qt::Key_E, keys);
    QVERIFY(opened);
}

void repeat(test::Driver& editor) {
    editor.press(Qt::Key_E, Qt::ControlModifier);
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

    QString path(const QString& name) const { return folder_->filePath(name); }
    std::string read(const QString& name) const { return readFile(path(name).toStdString(), limits::fileBytes); }
    QStringList entries(const QString& folder) const {
        return QDir(path(folder)).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
    }

    /// Opens a graph whose roughness is u and whose height is v, with these members in its "export".
    void open(test::Driver& editor, const std::string& settings, const QString& name = "home/oak.loom.json") {
        writeFile(path(name).toStdString(), R"({"format": "noiseloom-graph", "version": 1, "nodes": {
            "u": {"type": "formula.expression", "inputs": {"formula": "p.x"}},
            "v": {"type": "formula.expression", "inputs": {"formula": "p.y"}},
            "out": {"type": "output.material", "inputs": {"roughness": {"from": "u"}, "height": {"from": "v"}}}},
            "export": {)" + settings + "}}");
        editor.window().files().open(path(name).toStdString());
    }

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() { QDir(folder_.emplace().path()).mkpath("home"); }

    void theDialogBakesAndTheGraphRemembers() {
        test::Driver editor;
        open(editor, R"("later": {"a": [1, null]}, "mips": true, "seed": 9007199254740993)");
        const Graph before = editor.graph();
        const QSignalSpy redrawn(&editor.document(), &Document::materialChanged);
        withDialog(editor, [&](const Form& form) {
            QVERIFY(form.dialog.width() < 1366 && form.dialog.height() < 700);
            VERIFY_CONTAINS(form.summary().toStdString(), "oak_roughness.png, oak_height.png, oak_normal.png");
            test::Driver::waitFor([&] { return !form.control<MapCard>("height map").picture().isNull(); });
            QCOMPARE(form.control<MapCard>("height map").picture().pixelColor(0, 0).red(), 254);
            form.click("height map");
            form.click("orm map");
            form.choose("size", 7);
            form.enter("width", "10");
            form.enter("height", "4");
            form.choose("png_depth", 1);
            form.choose("normals", 1);
            form.enter("folder", path("home/maps"));
            form.click("export");
        });
        QCOMPARE(entries("home/maps"), QStringList({"oak_normal.png", "oak_orm.png", "oak_roughness.png"}));
        const QImage roughness(path("home/maps/oak_roughness.png"));
        QCOMPARE(roughness.size(), QSize(10, 4));
        QCOMPARE(roughness.pixelColor(2, 0).rgba64().red(), 16384);
        QCOMPARE(QImage(path("home/maps/oak_normal.png")).pixelColor(0, 0).green(), 218);

        QCOMPARE(editor.steps(), 1);
        editor.document().history().undo();
        QVERIFY(editor.graph() == before);
        editor.document().history().redo();
        QVERIFY(redrawn.isEmpty());
        editor.document().editWhole("Edit", [](Graph& graph) { graph.nodes["out"].wires["roughness"] = {"v"}; });
        repeat(editor);
        QCOMPARE(editor.steps(), 2);
        QCOMPARE(QImage(path("home/maps/oak_roughness.png")).pixelColor(2, 0).red(), 223);

        editor.press(Qt::Key_S, Qt::ControlModifier);
        for (const char* line : {R"("folder": "maps")", R"("png_depth": 16)", R"("later": {"a":[1,null]})",
                                 R"("mips": true)", R"("seed": 9007199254740993)"})
            VERIFY_CONTAINS(read("home/oak.loom.json"), line);

        // A later run knows that these files are the graph's own, and the copy knows where they are.
        editor.press(Qt::Key_W, Qt::ControlModifier);
        editor.window().files().open(path("home/oak.loom.json").toStdString());
        QVERIFY(QFile::remove(path("home/maps/oak_orm.png")));
        repeat(editor);
        QCOMPARE(entries("home/maps").size(), 3);
        editor.document().save(path("copy.json").toStdString());
        VERIFY_CONTAINS(read("copy.json"), R"("folder": "home/maps")");
    }

    void anUnsavedGraphIsAskedAboutFirst() {
        test::Driver editor;
        withDialog(
            editor,
            [&](const Form& form) {
                form.choose("kind", 1);
                form.control<QListWidget>("target").setCurrentRow(
                    static_cast<int>(&exporterNamed("godot") - exporters().data()));
                form.enter("name", "a/b");
                QVERIFY(!form.dialog.findChild<QPushButton*>("export")->isEnabled());
                form.enter("name", "stone");
                form.enter("folder", path("home/new"));
                form.click("export");
            },
            Qt::ControlModifier);
        VERIFY_CONTAINS(read("home/new/stone.gdshader"), "shader_type spatial");
        editor.document().save(path("home/stone.json").toStdString());
        VERIFY_CONTAINS(read("home/stone.json"), R"("folder": "new")");
        repeat(editor);
    }

    void nodesFramesVolumesAndScenesAreOffered() {
        test::Driver editor;
        open(editor, R"("width": 4, "height": 4, "slice_size": 3)");
        withDialog(editor, [&](const Form& form) {
            form.choose("format", 2);
            VERIFY_CONTAINS(form.summary().toStdString(), "oak.gltf");
            QVERIFY(!form.dialog.findChild<QWidget*>("orm map")->isEnabled());
            form.enter("folder", "scene");
            form.click("export");
        });
        QCOMPARE(entries("home/scene"),
                 QStringList({"oak.gltf", "oak_base_color.png", "oak_normal.png", "oak_orm.png"}));

        editor.document().select({"v"});
        withDialog(editor, [&](const Form& form) {
            form.choose("source", 1);
            VERIFY_CONTAINS(form.summary().toStdString(), "only a material");
            form.choose("format", 1);
            form.choose("layout", 1);
            form.enter("frames", "2");
            form.enter("folder", "frames");
            form.click("export");
        });
        QCOMPARE(entries("home/frames"), QStringList({"oak_v_0001.exr", "oak_v_0002.exr"}));

        withDialog(editor, [&](const Form& form) {
            form.choose("format", 0);
            form.choose("layout", 2);
            form.enter("slices", "8");
            VERIFY_CONTAINS(form.summary().toStdString(), "4 columns and 2 rows");
            form.click("export");
        });
        QCOMPARE(QImage(path("home/frames/oak_v.png")).size(), QSize(12, 6));
    }

    void storedSettingsAskBeforeTheyLeaveTheFolder_data() {
        QTest::addColumn<QString>("settings");
        QTest::addColumn<QString>("question");
        QTest::newRow("up") << R"("folder": "../away")"
                            << "outside";
        QTest::newRow("as on Windows") << R"("folder": "..\\away")"
                                       << "outside";
        QTest::newRow("absolute") << R"("folder": "ROOT/away")"
                                  << "outside";
        QTest::newRow("like the folder") << R"("folder": "../home2")"
                                         << "outside";
        QTest::newRow("through a link") << R"("folder": "missing/../door")"
                                        << "outside";
        QTest::newRow("a link") << R"("folder": "door/deeper", "format": "gltf")"
                                << "outside";
        QTest::newRow("a shader") << R"("folder": "../away", "kind": "shader")"
                                  << "outside";
        QTest::newRow("a link to no file yet") << R"("name": "trap")"
                                               << "links";
        QTest::newRow("over a file") << R"("name": "notes", "kind": "shader")"
                                     << "notes.glsl";
    }

    void storedSettingsAskBeforeTheyLeaveTheFolder() {
        QFETCH(QString, settings);
        QFETCH(QString, question);
        QVERIFY(QDir(path(".")).mkdir("away") && QFile::link(path("away"), path("home/door")));
        QVERIFY(QFile::link(path("away/new.png"), path("home/trap_height.png")));
        writeFile(path("home/notes.glsl").toStdString(), "precious");
        test::Driver editor;
        open(editor, R"("width": 2, "height": 2, )" + settings.replace("ROOT", folder_->path()).toStdString());
        const auto state = [&] { return entries(".") + entries("away") << read("home/notes.glsl").c_str(); };
        const QStringList before = state();
        editor.willAnswer(QMessageBox::Cancel);
        repeat(editor);
        VERIFY_CONTAINS(editor.lastMessage().toStdString(), question.toStdString());
        QCOMPARE(state(), before);
        editor.willAnswer(QMessageBox::Yes);
        repeat(editor);
        QVERIFY(state() != before);
    }

    void theDialogAsksTooAndComesBack() {
        test::Driver editor;
        open(editor, R"("folder": "..")");
        editor.willWork([](QWidget& dialog) { Form{dialog}.click("export"); });
        editor.willAnswer(QMessageBox::Cancel);
        bool back = false;
        editor.willWork([&](QWidget& dialog) { back = dialog.close(); });
        editor.press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(back);
        QCOMPARE(entries("."), QStringList{"home"});
        QCOMPARE(editor.steps(), 0);
    }

    void storedSettingsThatCannotBeFollowedWriteNothing() {
        test::Driver editor;
        const auto refusal = [&](const std::string& settings, const QString& name) {
            open(editor, settings, name);
            editor.willAnswer(QMessageBox::Ok);
            repeat(editor);
            return editor.lastMessage().toStdString();
        };
        VERIFY_CONTAINS(refusal(R"("kind": "shader")", "home/oak.glsl"), "replace an open graph");
        VERIFY_CONTAINS(read("home/oak.glsl"), "noiseloom-graph");
        VERIFY_CONTAINS(refusal(R"("name": "../oak")", "home/a.json"), "cannot hold");
        VERIFY_CONTAINS(refusal(R"("name": "{map}")", "home/a2.json"), "cannot hold");
        VERIFY_CONTAINS(refusal(R"("kind": "shader", "prefix": "../oak")", "home/a3.json"), "cannot name a shader");
        VERIFY_CONTAINS(refusal(R"("node": "u", "port": "../../u")", "home/a4.json"), "no output");
        QVERIFY(QFile::link(path("away"), path("home/broken")));
        VERIFY_CONTAINS(refusal(R"("folder": "broken/maps")", "home/a5.json"), "cannot make the folder");
        QVERIFY(QFile::remove(path("home/broken")));
        VERIFY_CONTAINS(refusal(R"("node": "gone")", "home/b.json"), "no node");

        open(editor, R"("format": "ktx2", "width": [1], "height": 1.5, "channels": "shine")", "home/c.json");
        QCOMPARE(ExportSettings(editor.graph()).misread(),
                 (std::vector<std::string>{"channels", "format", "height", "width"}));
        withDialog(
            editor, [](const Form& form) { form.dialog.close(); }, Qt::ControlModifier);
        QCOMPARE(entries(".") + entries("home"), QStringList({"home", "a.json", "a2.json", "a3.json", "a4.json",
                                                              "a5.json", "b.json", "c.json", "oak.glsl"}));
    }

    void theNamesOfNodesAndPortsLeadNowhere() {
        test::Driver editor;
        open(editor, R"("name": "..", "node": "/../../up", "port": "/../<b>", "width": 2, "height": 2)");
        editor.document().editWhole("Edit", [](Graph& graph) {
            graph.groups["../g"].nodes["out"] = {"group.output", {{"name", std::string("/../<b>")}}};
            graph.nodes["/../../up"] = {"group.instance", {{"group", std::string("../g")}}};
        });
        repeat(editor);
        QCOMPARE(entries(".") + entries("home"), QStringList({"home", "____.._.._up__..__b_.png", "oak.loom.json"}));
    }

    void aCancelledBakeLeavesNoTrace() {
        test::Driver editor;
        open(editor, R"("width": 32768, "height": 32768, "supersample": 8, "folder": "maps")");
        QTimer watch;
        connect(&watch, &QTimer::timeout, [&] {
            auto* progress = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget());
            if (progress != nullptr && progress->findChild<QProgressBar*>()->value() > 0 &&
                QDir(path("home/maps")).exists())
                progress->findChild<QPushButton*>()->click();
        });
        watch.start(10);
        repeat(editor);
        test::Driver::waitFor([&] { return entries("home").size() == 1; });
    }

    void theManualListsEveryKey() {
        const std::string manual = readFile(test::sourceFile("docs/manual/file-format.md"), limits::fileBytes);
        for (const auto& [name, key] : ExportSettings::keys())
            VERIFY_CONTAINS(manual.substr(manual.find("## Export settings")), '`' + name + '`');
    }
};

const Registration registration(runOnScreen<ExportTest>);

} // namespace loom::test::export_test

#include "export_test.moc"
