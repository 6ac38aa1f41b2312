#include "app/document/group_library.h"
#include "app/preview/viewport.h"
#include "app/widgets/banner.h"
#include "app/widgets/notice.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "tests/app/support/canvas_driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"

#include <QAbstractItemView>
#include <QHelpEvent>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMenu>
#include <QRegularExpression>
#include <QTabBar>
#include <QTemporaryDir>
#include <QTest>
#include <QTextDocumentFragment>
#include <QToolButton>
#include <QToolTip>
#include <QWindow>

namespace loom::test::awkward_graphs_test {
namespace {

/// Each part means something to some widget. Nothing else in the window has the last.
constexpr const char* awkward = "<i>&F%1[*]木";

QJsonValue jsonOf(const std::filesystem::path& file) {
    return QJsonDocument::fromJson(QByteArray::fromStdString(readFile(file, limits::fileBytes))).object();
}

bool holds(const QJsonValue& whole, const QJsonValue& part) {
    return part.isObject() ? std::ranges::all_of(part.toObject().keys(),
                                                 [&](const QString& key) { return holds(whole[key], part[key]); })
                           : whole == part;
}

QString faultOfPreview(Editor& editor) {
    editor.settledPicture();
    return editor.find<Viewport>().findChild<Notice*>()->text();
}

/// Gathers what the screen would show of each text that holds the awkward name, by the kind of thing that shows it.
class Sightings {
public:
    void walk() {
        QCoreApplication::processEvents();
        for (QWidget* widget : QApplication::allWidgets()) {
            note("tooltip", rendered(widget->toolTip()));
            if (widget->isWindow() && widget->windowHandle() != nullptr)
                note("title", widget->windowHandle()->title());
            for (const QAction* action : widget->actions())
                note("menu", withoutMnemonics(action->text()));
            if (const auto* label = qobject_cast<QLabel*>(widget); label != nullptr && label->isVisible())
                note(label->window()->inherits("QMessageBox") ? "message" : "label",
                     label->textFormat() == Qt::PlainText ? label->text() : rendered(label->text()));
            if (const auto* button = qobject_cast<QAbstractButton*>(widget))
                note("button", withoutMnemonics(button->text()));
            if (const auto* tabs = qobject_cast<QTabBar*>(widget))
                for (int tab = 0; tab < tabs->count(); ++tab) {
                    note("tab", withoutMnemonics(tabs->tabText(tab)));
                    note("tooltip", rendered(tabs->tabToolTip(tab)));
                }
            if (const auto* view = qobject_cast<QAbstractItemView*>(widget))
                walk(*view->model(), view->rootIndex());
        }
    }

    std::map<QString, QSet<QString>> texts;

private:
    static QString rendered(const QString& text) {
        return Qt::mightBeRichText(text) ? QTextDocumentFragment::fromHtml(text).toPlainText() : text;
    }

    static QString withoutMnemonics(QString text) { return text.replace(QRegularExpression("&(.)"), "\\1"); }

    void walk(const QAbstractItemModel& model, const QModelIndex& parent) {
        for (int row = 0; row < model.rowCount(parent); ++row) {
            const QModelIndex index = model.index(row, 0, parent);
            note("list", index.data().toString());
            note("tooltip", rendered(index.data(Qt::ToolTipRole).toString()));
            if (!parent.isValid() && model.hasChildren(index))
                walk(model, index);
        }
    }

    void note(const QString& kind, const QString& text) {
        if (text.contains("木"))
            texts[kind] << text;
    }
};

} // namespace

class AwkwardGraphsTest : public QObject {
    Q_OBJECT

    std::filesystem::path scratch(const std::string& name) const {
        return folder_.filePath(name.c_str()).toStdString();
    }

    /// A copy, which the test may save over.
    std::filesystem::path newerFile() const {
        writeFile(scratch("newer.loom.json"), readFile(test::sourceFile("tests/app/newer.json"), limits::fileBytes));
        return scratch("newer.loom.json");
    }

    QTemporaryDir folder_;

private slots:
    void whatANewerVersionWroteIsShownAndSavedWhole() {
        const std::filesystem::path file = newerFile();
        const QJsonValue original = jsonOf(file);
        Editor editor;
        editor.open(file);
        QVERIFY(editor.find<QLabel>({}, &editor.find<Banner>()).text().contains("noise.future"));
        QVERIFY(faultOfPreview(editor).contains("noise.future"));
        QCOMPARE(editor.source("future", "drift"), "grain");
        QVERIFY(editor.canvas().graphScene().wireNear(
            editor.canvas().mapToScene(editor.wireInto("future", "drift").toPoint()), 4));

        editor.select("future");
        const QList<QLabel*> labels = editor.find<QWidget>("kept inputs").findChildren<QLabel*>();
        QVERIFY(std::ranges::count(labels, "\"wild\"", &QLabel::text) == 1);

        // There and back again through the clipboard, a group and the history.
        const Graph opened = editor.graph();
        editor.press(Qt::Key_C, Qt::ControlModifier);
        editor.press(Qt::Key_V, Qt::ControlModifier);
        editor.selectBoth("future", "ramp");
        for (const char* id : {"paint", "coat"})
            editor.click(editor.canvas(), editor.headerOf(id), Qt::LeftButton, Qt::ShiftModifier);
        editor.press(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(editor.graph().groups.size(), 1U);
        editor.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(
            holds(jsonOf(file)["nodes"]["future2"]["inputs"]["shape"], original["nodes"]["future"]["inputs"]["shape"]));
        QVERIFY(holds(jsonOf(file)["groups"]["Group"]["nodes"]["future"]["inputs"]["mood"], "wild"));
        editor.press(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(editor.source("future", "drift"), "grain");
        QCOMPARE(editor.steps(), 3);
        for (int step = 0; step < 3; ++step)
            editor.undo();
        QVERIFY(editor.graph() == opened);
        editor.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(holds(jsonOf(file), original));
        QVERIFY_THROWS_EXCEPTION(Error, loadGraph(file, catalogue()));
    }

    void theRestOfANewerGraphCanBeSeen() {
        Editor editor;
        editor.open(newerFile());
        editor.selectBoth("future", "coat");
        editor.press(Qt::Key_M);
        QCOMPARE(faultOfPreview(editor), QString());
        // A placeholder may feed anything, but the number that it now passes on is no material.
        editor.wire("grain", "coat", "under");
        QCOMPARE(editor.source("coat", "under"), "grain");
        QCOMPARE(faultOfPreview(editor), QString());
    }

    void namesShowAsTheyAre() {
        const std::string name = awkward;
        qputenv("NOISELOOM_LIBRARY", folder_.filePath("groups").toUtf8());
        Graph graph;
        graph.groups[name] = {.nodes = {{name, declaring(groupInputNodeType, {.name = name, .help = name}, 0)},
                                        {"out", declaring(groupOutputNodeType, {.name = name}, 0)}},
                              .help = name};
        graph.nodes = {{name, instanceOf(name)},
                       {"dial", {"input.parameter", {{"name", name}, {"help", name}}}},
                       {"image", {"input.image", {{"file", name + ".png"}}}},
                       {"note", {"canvas.note", {{"text", name}}}},
                       {"out", {"output.material", {}, {{"base_color", {"image"}}, {"roughness", {name}}}}}};
        std::filesystem::create_directory(scratch(name));
        const std::filesystem::path file = scratch(name) / (name + ".loom.json");
        graph.folder = file.parent_path().string();
        saveGraph(graph, catalogue(), file);
        library::save(graph, catalogue(), name);

        Sightings seen;
        const auto walkAndClose = [&](QWidget& dialog) {
            seen.walk();
            dialog.close();
        };
        Editor editor;
        editor.open(file);
        for (const Qt::Key panel : {Qt::Key_2, Qt::Key_3, Qt::Key_4})
            editor.press(panel, Qt::ControlModifier);
        QVERIFY(faultOfPreview(editor).contains(awkward));
        for (const auto& [id, node] : graph.nodes) {
            editor.document().select({id});
            seen.walk();
        }
        editor.canvas().togglePreview({name, name, true});
        const QPoint header = editor.headerOf(name).toPoint();
        QHelpEvent rest(QEvent::ToolTip, header, editor.canvas().mapToGlobal(header));
        QCoreApplication::sendEvent(editor.canvas().viewport(), &rest);
        QVERIFY(QToolTip::text().contains("木"));
        seen.walk();

        editor.setNumber(QString("parameter ") + awkward, "0.25");
        for (QMenu* menu : editor.window().findChildren<QMenu*>())
            emit menu->aboutToShow();
        editor.document().setScope({name});
        seen.walk();
        editor.document().setScope({});

        // A banner, a question of ours, and one that Qt asks.
        writeFile(file, "{}");
        Editor::waitFor(
            [&] { return std::ranges::any_of(editor.window().findChildren<Banner*>(), &Banner::isVisible); });
        editor.willWork(walkAndClose);
        editor.press(Qt::Key_W, Qt::ControlModifier);
        editor.willWork(walkAndClose);
        QMessageBox::warning(&editor.window(), {}, awkward);
        editor.press(Qt::Key_0, Qt::ControlModifier);
        seen.walk();

        for (const char* kind : {"label", "message", "tooltip", "title", "menu", "button", "tab", "list"}) {
            QVERIFY2(seen.texts.contains(kind), kind);
            for (const QString& text : seen.texts[kind])
                QVERIFY2(text.count("木") == text.count(awkward), qPrintable(kind + (": " + text)));
        }
    }

    void runawayNestingIsRefusedAndCanBeMended() {
        test::GraphBuilder nest;
        std::vector<Wire> levels{nest.add("noise.perlin")};
        for (int level = 0; level < 10; ++level) {
            const Wire warp = nest.add("space.warp", {{"source", levels.back()}, {"offset", levels.back()}});
            levels.push_back(nest.add("fractal.sum", {{"source", warp}, {"octaves", 8}}));
        }
        saveGraph(nest.colored(levels.back()), catalogue(), scratch("nest.loom.json"));
        Editor editor;
        editor.open(scratch("nest.loom.json"));
        QVERIFY2(faultOfPreview(editor).contains("limit"), qPrintable(faultOfPreview(editor)));
        editor.canvas().togglePreview({levels.at(1).from, "value", true});
        QCOMPARE(faultOfPreview(editor), QString());
    }

    void theLargestGraphsCanBeWorkedOn() {
        Graph chain{.nodes = {{"n1", {"input.parameter"}}}};
        for (std::size_t link = 2; link <= limits::nodes / 2; ++link)
            chain.nodes["n" + std::to_string(link)] = {"math.add", {}, {{"a", {"n" + std::to_string(link - 1)}}}};
        saveGraph(chain, catalogue(), scratch("chain.loom.json"));
        Editor editor;
        editor.open(scratch("chain.loom.json"));
        editor.press(Qt::Key_A, Qt::ControlModifier);
        editor.press(Qt::Key_C, Qt::ControlModifier);
        editor.press(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(editor.graph().nodes.size(), limits::nodes);
        QVERIFY(std::ranges::none_of(editor.document().selection(), [&](const NodeId& id) {
            return !editor.node(id).wires.empty() && chain.nodes.contains(editor.source(id, "a"));
        }));
        editor.press(Qt::Key_D, Qt::ControlModifier);
        QVERIFY(editor.steps() == 1 && editor.canvas().notice().text().contains("limit"));
    }

    void aClosedDocumentGivesUpItsWork() {
        test::GraphBuilder ladder;
        Wire rung = ladder.perlinSum(4);
        for (int step = 0; step < 40; ++step)
            rung = ladder.add("math.add", {{"a", ladder.add("math.multiply", {{"a", rung}, {"b", 0.25}})},
                                           {"b", ladder.add("math.multiply", {{"a", rung}, {"b", 0.75}})}});
        saveGraph(ladder.colored(rung), catalogue(), scratch("ladder.loom.json"));
        Editor editor;
        editor.open(scratch("ladder.loom.json"));
        QCOMPARE(faultOfPreview(editor), QString());
        const QPointer<Workspace> workspace = editor.window().current();
        editor.press(Qt::Key_W, Qt::ControlModifier);
        Editor::waitFor([&] { return workspace.isNull(); });
    }
};

const Registration registration(runOnScreen<AwkwardGraphsTest>);

} // namespace loom::test::awkward_graphs_test

#include "awkward_graphs_test.moc"
