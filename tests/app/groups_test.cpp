#include "app/commands/edits.h"
#include "app/commands/exposing.h"
#include "app/commands/grouping.h"
#include "app/document/group_library.h"
#include "app/layout/layout.h"
#include "app/widgets/number_field.h"
#include "core/compiler/field_sampler.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>

#include <random>

namespace loom::test::groups_test {
namespace {

test::CpuShader::Material pictureOf(const Graph& graph) {
    return test::CpuShader(graph, {.filter = false, .bounding = false, .editable = true})
        .defined({0.37F, 0.81F, 0.13F});
}

std::filesystem::path groupedFile() {
    return test::sourceFile("tests/core/graph/grouped.json");
}

void chooseFrom(Driver& editor, QMenu& menu, const QString& text) {
    for (QAction* action : menu.actions()) {
        if (action->text().remove('&') == text)
            return editor.click(menu, menu.actionGeometry(action).center());
    }
    throw std::runtime_error("the menu has no " + text.toStdString());
}

} // namespace

class GroupsTest : public QObject {
    Q_OBJECT

private slots:
    void groupingAndExposingKeepThePicture() {
        int groups = 0;
        for (unsigned seed = 0; seed < 16; ++seed) {
            std::mt19937 random(seed);
            Document document(catalogue());
            document.reset(test::randomGraph(seed));
            const Graph original = document.whole();
            const auto picture = pictureOf(original);
            for (int round = 0; round < 8; ++round) {
                NodeSet ids = everyNode(document.graph());
                const NodeId one = *std::next(ids.begin(), static_cast<long>(random() % ids.size()));
                const std::vector<InputPort>& inputs = document.typeOf(one).inputs;
                const InputPort port =
                    inputs.empty() ? InputPort{.type = PortType::Text} : inputs[random() % inputs.size()];
                const Node& node = document.graph().nodes.at(one);
                std::erase_if(ids, [&](const NodeId&) { return random() % 3 > 0; });
                if (isInstance(node) && round % 2 == 0) {
                    QVERIFY(document.edit("Ungroup", [&](Graph& graph) { ungroup(graph, catalogue(), one); }));
                } else if (isInstance(node)) {
                    std::vector<NodeId> path = document.scope();
                    path.push_back(one);
                    document.setScope(path);
                } else if (canExpose(port) && !node.wires.contains(port.name) && round % 2 == 0) {
                    const auto expose = document.scope().empty() ? exposeAsParameter : exposeAsGroupInput;
                    QVERIFY(document.edit("Expose", [&](Graph& graph) { expose(graph, catalogue(), one, port.name); }));
                } else {
                    groups +=
                        document.edit("Group", [&](Graph& graph) { groupNodes(graph, catalogue(), ids); }) ? 1 : 0;
                }
                QVERIFY2(pictureOf(document.graph()) == picture,
                         qPrintable(QString("seed %1, round %2").arg(seed).arg(round)));
            }
            const Graph last = document.whole();
            document.history().setIndex(0);
            QVERIFY(document.whole() == original);
            document.history().setIndex(document.history().count());
            QVERIFY(document.whole() == last);
        }
        QVERIFY(groups > 16);
    }

    void ungroupingLeavesNoTrace() {
        Document document(catalogue());
        document.open(groupedFile());
        const auto picture = pictureOf(document.whole());
        for (const NodeId id : {"paint", "grain", "grain2"})
            QVERIFY(document.edit("Ungroup", [&](Graph& graph) { ungroup(graph, catalogue(), id); }));
        QVERIFY(pictureOf(document.whole()) == picture);
        QVERIFY(document.whole().groups.empty());
        QCOMPARE(document.whole().nodes.size(), 9U);
    }

    void theLookOfTheCanvasIsNotTheMaterial() {
        Document document(catalogue());
        document.open(groupedFile());
        document.setScope({"grain"});
        const QSignalSpy changes(&document, &Document::materialChanged);
        document.edit("Move", [](Graph& graph) { graph.nodes.at("sum").position = {1, 2}; });
        document.edit("Expand", [](Graph& graph) { graph.nodes.at("sum").collapsed = false; });
        document.edit("Note", [](Graph& graph) { addNode(graph, *catalogue().find("canvas.note"), {}); });
        QCOMPARE(document.history().count(), 3);
        QCOMPARE(changes.size(), 0);
        document.edit("Mute", [](Graph& graph) { graph.nodes.at("sum").muted = true; });
        QCOMPARE(changes.size(), 1);
        QVERIFY(!document.edit("Loop", [](Graph& graph) { graph.nodes["again"] = instanceOf("Paint"); }));
    }

    void aGroupIsMadeEnteredAndLeft() {
        Driver editor;
        editor.open(groupedFile());
        const Graph original = editor.graph();
        editor.select("size");
        editor.press(Qt::Key_G, Qt::ControlModifier);
        QVERIFY(editor.document().selectedNode() == "group");
        editor.press(Qt::Key_Down, Qt::ControlModifier);
        QVERIFY(everyNode(editor.graph()) == NodeSet({"in_value", "size", "out_value"}));
        editor.select("size");
        editor.press(Qt::Key_Delete);
        editor.click(editor.find<QWidget>("crumb 0"));
        QVERIFY(editor.document().scope().empty());

        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.document().openGroup(), "Group");
        QVERIFY(editor.graph().nodes.contains("size"));
        editor.press(Qt::Key_Up, Qt::ControlModifier);
        editor.press(Qt::Key_G, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(everyNode(editor.graph()), everyNode(original));
        editor.document().history().setIndex(0);
        QVERIFY(editor.graph() == original);
    }

    void aGroupTravelsByTheLibrary() {
        const QTemporaryDir folder;
        qputenv("NOISELOOM_LIBRARY", folder.path().toUtf8());
        Driver editor;
        editor.open(groupedFile());
        editor.select("paint");
        editor.window().findChild<QAction*>("group.save")->trigger();
        editor.open(test::exampleFile("marble"));
        auto* menu = editor.window().findChild<QMenu*>("library");
        menu->popup(editor.window().geometry().center());
        chooseFrom(editor, *menu, "Paint");
        QCOMPARE(editor.graph().groups.size(), 2U);
        QVERIFY(editor.document().selectedNode() == "Paint");
    }

    void anInputIsExposedAndSetInThePanel() {
        Driver editor;
        editor.open(groupedFile());
        editor.press(Qt::Key_3, Qt::ControlModifier);
        editor.select("grain");
        auto& row = editor.find<QWidget>("row scale");
        QContextMenuEvent request(QContextMenuEvent::Mouse, {4, 4}, row.mapToGlobal(QPoint(4, 4)));
        QCoreApplication::sendEvent(&row, &request);
        chooseFrom(editor, editor.find<QMenu>({}, &row), "Expose as a parameter");
        QVERIFY(parametersOf(editor.graph()).at(0) == (Parameter{"grain_scale", 3.0, {1, 9}}));

        const int compiles = editor.settledPicture().compileCount;
        auto& field = editor.find<NumberField>({}, &editor.find<QWidget>("parameter scale"));
        editor.drag(field, {10, 10}, {70, 10});
        QVERIFY(std::get<double>(parametersOf(editor.graph()).at(1).value) > 5);
        QCOMPARE(editor.steps(), 2);
        QCOMPARE(editor.settledPicture().compileCount, compiles);
    }

    void theLibraryKeepsGroupsUnderAnyName() {
        const QTemporaryDir folder;
        qputenv("NOISELOOM_LIBRARY", folder.filePath("new/library").toUtf8());
        QVERIFY(library::names().empty());
        Graph graph = loadGraph(groupedFile(), catalogue());
        const std::string name = "../木 100%: a/b";
        graph.groups[name] = graph.groups.at("Paint");
        library::save(graph, catalogue(), name);
        QCOMPARE(library::names(), std::vector{name});

        Graph other;
        const NodeId instance = library::add(other, catalogue(), name);
        QCOMPARE(other.groups.size(), 2U);
        graph.nodes["fresh"] = instanceOf(name);
        const Vector somewhere{0.37, 0.81, 0.13};
        QCOMPARE(FieldSampler(other, catalogue(), {instance, "relief"})(somewhere),
                 FieldSampler(graph, catalogue(), {"fresh", "relief"})(somewhere));
        VERIFY_CONTAINS(errorOf([&] { library::add(other, catalogue(), "absent"); }).what(), "absent.loom.json");
    }
};

const Registration registration(runOnScreen<GroupsTest>);

} // namespace loom::test::groups_test

#include "groups_test.moc"
