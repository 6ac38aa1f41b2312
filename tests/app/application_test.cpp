#include "app/document/group_library.h"
#include "app/preview/preview_panel.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "core/graph/linked_files.h"
#include "core/render/mesh_reader.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"

#include <QApplication>
#include <QDir>
#include <QDockWidget>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QTemporaryDir>
#include <QTest>
#include <QThread>
#include <QToolButton>
#include <QTreeWidget>

namespace loom::test::application_test {
namespace {

void clickItem(Driver& editor, const QString& listName, const QString& text) {
    auto& list = editor.find<QListWidget>(listName);
    const QListWidgetItem* item = list.findItems(text, Qt::MatchExactly).value(0);
    list.scrollToItem(item);
    editor.click(*list.viewport(), list.visualItemRect(item).center());
}

void answerBanner(Driver& editor, const QString& answer) {
    Driver::waitFor(
        [&] { return std::ranges::any_of(editor.window().findChildren<QToolButton*>(answer), &QWidget::isVisible); });
    editor.click(editor.find<QToolButton>(answer));
}

qsizetype recoveryCount() {
    return QDir(RecoveryFile::folder()).entryList({"*.json"}).size();
}

bool dropFile(Driver& editor, const std::filesystem::path& file, QWidget& target, QPointF point = {40, 20}) {
    QMimeData dragged;
    dragged.setUrls({QUrl::fromLocalFile(QString::fromStdString(file.string()))});
    return editor.drop(dragged, target, point);
}

} // namespace

class ApplicationTest : public QObject {
    Q_OBJECT

    std::filesystem::path scratch(const char* name) const { return folder_.filePath(name).toStdString(); }

    QTemporaryDir folder_;

private slots:
    void theStartPageOpensMaterialsAndRecentFiles() {
        {
            Driver earlier;
            earlier.willPickFile(scratch("mine.loom.json"));
            earlier.press(Qt::Key_S, Qt::ControlModifier);
        }
        Driver editor(Driver::Start::Launch);
        QVERIFY(editor.window().current() == nullptr);
        for (const Qt::Key needsDocument : {Qt::Key_S, Qt::Key_E, Qt::Key_W, Qt::Key_Z})
            editor.press(needsDocument, Qt::ControlModifier);
        clickItem(editor, "recent", "mine.loom.json");
        QVERIFY(editor.document().path() == scratch("mine.loom.json"));
        editor.press(Qt::Key_0, Qt::ControlModifier);
        clickItem(editor, "gallery", "Brick wall");
        QVERIFY(editor.window().windowTitle().startsWith("Untitled brick-wall") && !editor.document().isModified());
        editor.open(scratch("mine.loom.json"));
        QCOMPARE(editor.find<QTabBar>("tabs").count(), 3);
        QCOMPARE(editor.find<QTabBar>("tabs").currentIndex(), 1);
    }

    void eachTabHasItsOwnHistoryAndKeys() {
        Driver editor;
        const Document& marble = editor.document();
        editor.wire("grain", "out", "height");
        editor.press(Qt::Key_N, Qt::ControlModifier);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(marble.isModified() && !editor.window().isWindowModified());
        editor.press(Qt::Key_Tab);
        editor.type("perlin");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.graph().nodes.size(), 2U);

        auto& tabs = editor.find<QTabBar>("tabs");
        editor.click(tabs, tabs.tabRect(1).center());
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(&editor.document() == &marble && !marble.isModified());
        editor.willAnswer(QMessageBox::Cancel);
        editor.press(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(editor.window().isVisible() && tabs.currentIndex() == 2);

        editor.click(*tabs.tabButton(1, QTabBar::RightSide));
        QCOMPARE(editor.graph().nodes.size(), 2U);
        editor.willAnswer(QMessageBox::Discard);
        editor.press(Qt::Key_W, Qt::ControlModifier);
        QVERIFY(tabs.count() == 1 && editor.window().current() == nullptr);
        QCOMPARE(recoveryCount(), 0);
    }

    void closingTheFirstDocumentShowsTheNext() {
        Driver editor;
        editor.press(Qt::Key_N, Qt::ControlModifier);
        const Workspace* next = editor.window().current();
        editor.press(Qt::Key_PageUp, Qt::ControlModifier);
        editor.press(Qt::Key_W, Qt::ControlModifier);
        QVERIFY(editor.window().current() == next);
    }

    void tabsAreDraggedIntoOrder() {
        Driver editor;
        const Workspace* marble = editor.window().current();
        editor.press(Qt::Key_N, Qt::ControlModifier);
        const Workspace* blank = editor.window().current();
        auto& tabs = editor.find<QTabBar>("tabs");
        editor.drag(tabs, tabs.tabRect(2).center(), tabs.tabRect(0).center());
        QVERIFY(tabs.tabText(0) == "Start" && tabs.currentIndex() == 1 && editor.window().current() == blank);
        editor.click(*tabs.tabButton(1, QTabBar::RightSide));
        QVERIFY(editor.window().current() == marble && tabs.tabText(1) == "Marble");
    }

    void theFirstLayoutHasRoomForThePicture() {
        QSettings().remove("window");
        Driver editor(Driver::Start::Launch);
        editor.click(editor.find<QPushButton>("start.new"));
        const auto sizeOf = [&](const QString& dock) { return editor.find<QDockWidget>("dock." + dock).size(); };
        const auto checkSizes = [&] {
            const int height = editor.window().docks().height();
            QCOMPARE_GE(sizeOf("preview").width(), 380);
            QCOMPARE_GT(sizeOf("preview").height(), height * 3 / 5);
            QCOMPARE_GT(sizeOf("library").height(), height / 4);
            QCOMPARE_GT(sizeOf("inspector").height(), height * 3 / 5);
            QCOMPARE_GT(editor.canvas().width(), 450);
        };
        checkSizes();
        editor.window().docks().resetLayout();
        checkSizes();
    }

    void theCanvasHasTheWholeHeightAndCanHaveTheWidth() {
        QSettings().remove("window");
        Driver editor(Driver::Start::Launch);
        editor.click(editor.find<QPushButton>("start.new"));
        const QSize usual = editor.canvas().size();
        QCOMPARE(usual.height(), editor.window().docks().height());
        editor.press(Qt::Key_Space, Qt::ControlModifier);
        QCOMPARE(editor.canvas().size(), editor.window().docks().size());
        editor.press(Qt::Key_Space, Qt::ControlModifier);
        QCOMPARE(editor.canvas().size(), usual);
    }

    void aFileKeepsItsSceneAndOthersTakeItsLight() {
        const auto frameOf = [](Driver& of) { return of.find<PreviewPanel>().settings().frame; };
        {
            Driver earlier;
            earlier.document().save(scratch("scene.loom.json"));
            earlier.choose("view", "Torus");
            earlier.click(earlier.find<QToolButton>("scene"));
            earlier.drag(earlier.find<QWidget>("repeats"), {40, 10}, {70, 10});
            earlier.choose("environment", "Dusk");
        }
        Driver editor(Driver::Start::Launch);
        editor.open(scratch("scene.loom.json"));
        QVERIFY(frameOf(editor).view.kind == ViewKind::Torus && frameOf(editor).scene->repeats > 1);
        editor.press(Qt::Key_N, Qt::ControlModifier);
        editor.choose("view", "Cube");
        QVERIFY(frameOf(editor).scene->environment == Environment::Dusk && frameOf(editor).scene->repeats == 1);
        editor.click(editor.find<QToolButton>("scene"));
        editor.click(editor.find<QToolButton>("scene.reset"));
        QVERIFY(frameOf(editor).scene->environment == Environment::Studio);
    }

    void unsavedWorkIsOfferedAtTheNextStart() {
        Graph unsaved;
        {
            Driver crashed;
            crashed.wire("grain", "out", "height");
            unsaved = crashed.graph();
            Driver::waitFor([] { return recoveryCount() == 1; });
        }
        {
            Driver undecided(Driver::Start::Launch);
            undecided.willAnswer(QMessageBox::Cancel);
            answerBanner(undecided, "Discard");
            answerBanner(undecided, "Next time");
        }
        Driver editor(Driver::Start::Launch);
        answerBanner(editor, "Restore");
        QVERIFY(editor.graph() == unsaved && editor.window().isWindowModified());
        QVERIFY(editor.window().windowTitle().startsWith("Untitled marble"));
        QVERIFY(recoveryCount() == 1 && RecoveryFile::abandoned().empty());
        editor.willAnswer(QMessageBox::Discard);
        editor.press(Qt::Key_Q, Qt::ControlModifier);
        QCOMPARE(recoveryCount(), 0);
    }

    void aChangeOnTheDiskIsNeverOverwrittenUnasked() {
        const std::filesystem::path file = scratch("shared.loom.json");
        const auto contents = [&] { return readFile(file, limits::fileBytes); };
        Driver editor;
        editor.document().save(file);
        editor.wire("grain", "out", "height");
        const Graph mine = editor.graph();
        saveGraph(loadGraph(test::exampleFile("wood"), catalogue()), catalogue(), file);
        const std::string theirs = contents();
        editor.willAnswer(QMessageBox::Cancel);
        editor.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(contents() == theirs && editor.window().isWindowModified());

        answerBanner(editor, "Reload");
        QVERIFY(editor.graph() != mine && !editor.window().isWindowModified());
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.graph() == mine);

        writeFile(file, theirs + '\n');
        answerBanner(editor, "Keep mine");
        editor.willAnswer(QMessageBox::Yes);
        editor.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(loadGraph(file, catalogue()) == mine && !editor.window().isWindowModified());
    }

    void theLibraryOffersNodesAndSavedGroups() {
        qputenv("NOISELOOM_LIBRARY", folder_.filePath("groups").toUtf8());
        library::save(loadGraph(test::sourceFile("tests/core/graph/grouped.json"), catalogue()), catalogue(), "Paint");
        Driver editor;
        editor.press(Qt::Key_4, Qt::ControlModifier);
        auto& tree = editor.find<QTreeWidget>("nodeLibrary");
        auto& query = editor.find<QLineEdit>({}, tree.parentWidget());
        editor.enter(query, "voronoi");
        QCOMPARE(editor.document().typeOf(editor.document().selectedNode().value()).name, "noise.worley");

        editor.click(query);
        editor.press(Qt::Key_Escape);
        QTreeWidgetItem* groups = tree.topLevelItem(0);
        editor.click(*tree.viewport(), tree.visualItemRect(groups).center());
        QVERIFY(groups->isExpanded() && groups->child(0)->text(0) == "Paint");
        const std::unique_ptr<QMimeData> dragged(tree.model()->mimeData({tree.indexFromItem(groups->child(0))}));
        QVERIFY(!editor.drop(*dragged, editor.find<PreviewPanel>(), {50, 80}));
        QVERIFY(editor.drop(*dragged, editor.canvas(), {40, 20}));
        QVERIFY(isInstance(editor.graph().nodes.at("Paint")));
        const QPointF corner = editor.canvas().mapFromScene(editor.canvas().graphScene().node("Paint")->pos());
        QCOMPARE_LT(QLineF(corner, {40, 20}).length(), 3);
    }

    void droppedFilesGoWhereTheyBelong() {
        QImage picture(4, 4, QImage::Format_RGB32);
        picture.fill(Qt::red);
        QVERIFY(picture.save(folder_.filePath("red.PNG"), "png"));
        writeFile(scratch("one.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Driver editor;
        QVERIFY(dropFile(editor, scratch("red.PNG"), editor.canvas()));
        const Node& image = editor.graph().nodes.at(editor.document().selectedNode().value());
        QCOMPARE(image.type, "input.image");
        QVERIFY(resolvePath(editor.graph(), settingOf(image, "file", std::string())) == scratch("red.PNG"));

        QVERIFY(dropFile(editor, scratch("one.obj"), editor.canvas()));
        Driver::waitFor([&] { return editor.find<PreviewPanel>().settings().frame.view.kind == ViewKind::Mesh; });
        QVERIFY(dropFile(editor, test::exampleFile("wood"), editor.find<QLineEdit>("time"), {10, 10}));
        QVERIFY(editor.document().path() == test::exampleFile("wood"));
    }

    void docksRememberTheirPlaces() {
        const auto dock = [](Driver& of, const QString& name) {
            return of.window().findChild<QDockWidget*>("dock." + name);
        };
        int width = 0;
        {
            Driver earlier;
            earlier.press(Qt::Key_1, Qt::ControlModifier);
            const QWidget& inspector = *dock(earlier, "inspector");
            const int before = earlier.find<QDockWidget>("dock.inspector").width();
            const QPointF edge(inspector.x() - 2, 100);
            earlier.drag(earlier.window().docks(), edge, edge - QPointF(80, 0));
            Driver::waitFor([&] { return inspector.width() > before + 70; });
            width = inspector.width();
            earlier.press(Qt::Key_Q, Qt::ControlModifier);
        }
        Driver editor(Driver::Start::Launch);
        editor.click(editor.find<QPushButton>("start.new"));
        QCOMPARE(editor.find<QDockWidget>("dock.inspector").width(), width);
        QVERIFY(dock(editor, "spectrum")->isVisible() && !dock(editor, "library")->isVisible());
        editor.press(Qt::Key_W, Qt::AltModifier);
        editor.press(Qt::Key_R);
        QCOMPARE_LT(editor.find<QDockWidget>("dock.inspector").width(), width - 70);
        QVERIFY(!dock(editor, "spectrum")->isVisible() && dock(editor, "library")->isVisible());
    }

    void readingAMeshCanBeCancelled() {
        writeFile(scratch("two.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        QVERIFY_THROWS_EXCEPTION(Cancelled, readMesh(scratch("two.obj"), Progress([](double) { throw Cancelled(); })));
        Driver editor;
        auto& preview = editor.find<PreviewPanel>();
        preview.loadMesh(scratch("two.obj"));
        // At once, before so small a mesh can arrive.
        preview.findChild<QToolButton*>("Cancel")->click();
        Driver::waitFor([&] { return preview.isIdle(); });
        QCOMPARE(editor.find<PreviewPanel>().settings().frame.view.kind, ViewKind::Plane);
    }

    void longWorkShowsProgressAndCanBeCancelled() {
        Driver editor;
        LongWork work(editor.window());
        QTimer watch;
        connect(&watch, &QTimer::timeout, this, [&] {
            auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget());
            if (dialog != nullptr && dialog->value() * 4 == dialog->maximum() && dialog->value() > 0)
                editor.click(*dialog->findChild<QPushButton*>());
        });
        watch.start(20);
        QVERIFY(!work.run("Waiting", LongWork::Cancel::Allowed, [](const Progress& progress) {
            for (;; QThread::msleep(1))
                progress(0.25);
        }));
        watch.stop();
        // This gets its turn only if the endless work has stopped.
        QVERIFY_THROWS_EXCEPTION(
            Error, work.run("Failing", LongWork::Cancel::Allowed, [](const Progress&) { throw Error("no"); }));
    }
};

const Registration registration(runOnScreen<ApplicationTest>);

} // namespace loom::test::application_test

#include "application_test.moc"
