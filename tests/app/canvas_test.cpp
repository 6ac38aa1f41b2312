#include "app/canvas/node_ranking.h"
#include "app/document/group_library.h"
#include "app/widgets/notice.h"
#include "core/graph/groups.h"
#include "tests/app/support/canvas_driver.h"
#include "tests/app/support/screen.h"

#include <QApplication>
#include <QFile>
#include <QMenu>
#include <QTemporaryDir>
#include <QTest>

namespace loom::test::canvas_test {

/// Each test starts on marble: grain, swirl, veins, color and out, in a row.
class CanvasTest : public QObject {
    Q_OBJECT

private slots:
    void searchOpensOnEachKey() {
        Editor editor;
        for (const QKeyCombination keys : {QKeyCombination(Qt::Key_Space), {Qt::Key_Tab}, Qt::SHIFT | Qt::Key_A}) {
            editor.press(keys.key(), keys.keyboardModifiers());
            QVERIFY(editor.offers("Perlin noise") && editor.offers("Note") && !editor.offers("Group"));
            editor.type("qqq");
            editor.press(Qt::Key_Return);
            editor.press(Qt::Key_Escape);
            QVERIFY(QApplication::activePopupWidget() == nullptr);
        }
        QCOMPARE(editor.steps(), 0);

        editor.canvas().lookAt(editor.canvas().center(), 0.3);
        const NodeId id = editor.addNode("chkr", emptySpot);
        QCOMPARE(editor.graph().nodes.at(id).type, "pattern.checker");
        QVERIFY(QLineF(editor.canvas().mapFromScene(editor.canvas().graphScene().node(id)->pos()), emptySpot).length() <
                3);
    }

    void aDragIsOneStep() {
        Editor editor;
        const Graph before = editor.graph();
        const QPointF from = editor.headerOf("swirl");
        editor.drag(editor.canvas(), from, from + QPointF(30, 50));
        QVERIFY(QLineF(editor.headerOf("swirl"), from + QPointF(30, 50)).length() < 2);
        editor.drag(editor.canvas(), editor.headerOf("swirl"), from + QPointF(0, 70));
        QCOMPARE(editor.steps(), 2);
        const Graph after = editor.graph();

        editor.drag(editor.canvas(), editor.headerOf("swirl"), from, Qt::LeftButton,
                    [&] { editor.press(Qt::Key_Escape); });
        QVERIFY(editor.graph() == after);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.graph() == before);
        editor.press(Qt::Key_Y, Qt::ControlModifier);
        editor.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(editor.graph() == after);
    }

    void selectsDuplicatesAndDeletes() {
        Editor editor;
        const Graph before = editor.graph();
        editor.drag(editor.canvas(), {2, 2}, editor.inputOf("swirl", "source") + QPointF(40, 0));
        QVERIFY(editor.document().selection() == NodeSet({"grain", "swirl"}));
        editor.click(editor.canvas(), editor.headerOf("veins"), Qt::LeftButton, Qt::ShiftModifier);
        editor.click(editor.canvas(), editor.headerOf("grain"), Qt::LeftButton, Qt::ShiftModifier);
        QVERIFY(editor.document().selection() == NodeSet({"swirl", "veins"}));

        editor.press(Qt::Key_D, Qt::ControlModifier);
        QVERIFY(editor.document().selection() == NodeSet({"swirl2", "veins2"}));
        editor.press(Qt::Key_Delete);
        QVERIFY(editor.graph() == before);

        editor.press(Qt::Key_Home);
        editor.select("veins");
        editor.press(Qt::Key_Delete);
        QVERIFY(editor.graph().nodes.at("color").wires.empty());
        editor.press(Qt::Key_A, Qt::ControlModifier);
        editor.press(Qt::Key_Delete);
        QVERIFY(editor.canvas().graphScene().items().isEmpty());
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.graph() == before);
    }

    void wiresRewiresAndCuts() {
        Editor editor;
        const auto wiresOf = [&](const NodeId& id) { return editor.graph().nodes.at(id).wires; };
        editor.wire("grain", "color", "value");
        QCOMPARE(wiresOf("color").at("value").from, "grain");

        editor.drag(editor.canvas(), editor.inputOf("out", "height"), editor.outputOf("swirl"));
        editor.drag(editor.canvas(), editor.inputOf("out", "height"), editor.inputOf("out", "roughness"));
        QCOMPARE(wiresOf("out").at("roughness").from, "swirl");
        QVERIFY(!wiresOf("out").contains("height"));
        QCOMPARE(editor.steps(), 3);

        editor.drag(editor.canvas(), editor.inputOf("out", "roughness"), emptySpot);
        QVERIFY(!wiresOf("out").contains("roughness"));
        editor.click(editor.canvas(), (editor.outputOf("color") + editor.inputOf("out", "base_color")) / 2);
        editor.press(Qt::Key_Delete);
        QVERIFY(wiresOf("out").empty());
        editor.drag(editor.canvas(), editor.outputOf("color"), editor.headerOf("out"));
        QCOMPARE(wiresOf("out").at("base_color").from, "color");
    }

    void refusesAWireAndSaysWhy() {
        Editor editor;
        const auto said = [&] { return editor.find<Notice>({}, &editor.canvas()).text(); };
        editor.wire("veins", "swirl", "source");
        QVERIFY2(said().contains("cycle"), qPrintable(said()));
        editor.drag(editor.canvas(), editor.outputOf("veins"), editor.outputOf("swirl"));
        QVERIFY2(said().contains("both outputs"), qPrintable(said()));
        editor.wire(editor.addNode("vector.combine", emptySpot), "out", "roughness");
        QVERIFY2(said().contains("vector cannot feed a scalar"), qPrintable(said()));
        QCOMPARE(editor.steps(), 1);
    }

    void aLooseWireOffersNodesThatFit() {
        Editor editor;
        editor.drag(editor.canvas(), editor.inputOf("out", "height"), emptySpot);
        const std::vector<const NodeType*> offered = editor.find<NodeSearch>().matches();
        QCOMPARE(std::ranges::count(offered, "noise.perlin", &NodeType::name), 1);
        QCOMPARE(std::ranges::count(offered, "vector.combine", &NodeType::name), 0);
        editor.type("checker");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.graph().nodes.at("out").wires.at("height").from, "checker");
        QCOMPARE(editor.steps(), 1);
    }

    void aLooseWireOffersTheLikelyNodesFirst() {
        Editor editor;
        for (const auto& [from, first] :
             {std::pair{"grain", "fractal.sum"}, {"veins", "lut.ramp"}, {"color", "color.mix"}}) {
            editor.drag(editor.canvas(), editor.outputOf(from), emptySpot);
            QCOMPARE(editor.find<NodeSearch>().matches().front()->name, first);
            editor.press(Qt::Key_Escape);
        }
        editor.drag(editor.canvas(), editor.outputOf("veins"), emptySpot);
        editor.type("mix");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.source("mix", "factor"), "veins");

        for (const auto& [name, type] : catalogue().types())
            for (const OutputPort& port : type.outputs)
                for (const Favourites& likely : {likelyAfter(type, port.name, port.type), likelyBefore(port.type)})
                    for (const std::string_view each : likely)
                        QVERIFY2(catalogue().find(each) != nullptr, each.data());
    }

    void newNodesCoverNoOthers() {
        Editor editor;
        editor.select("swirl");
        editor.press(Qt::Key_C, Qt::ControlModifier);
        for (const Qt::Key key : {Qt::Key_V, Qt::Key_V, Qt::Key_D, Qt::Key_Space}) {
            editor.press(key, key == Qt::Key_Space ? Qt::NoModifier : Qt::ControlModifier);
            if (key == Qt::Key_Space)
                editor.press(Qt::Key_Return);
            QVERIFY(!editor.nodesOverlap());
            QVERIFY(editor.canvas().sceneRect().contains(editor.item(*editor.document().selectedNode()).body()));
        }
        QCOMPARE(editor.graph().nodes.size(), 9U);
    }

    void pastingLeavesOneMaterial() {
        Editor editor;
        editor.press(Qt::Key_A, Qt::ControlModifier);
        editor.press(Qt::Key_C, Qt::ControlModifier);
        editor.press(Qt::Key_N, Qt::ControlModifier);
        for (const std::size_t count : {5U, 9U}) {
            editor.press(Qt::Key_V, Qt::ControlModifier);
            QCOMPARE(editor.graph().nodes.size(), count);
            QCOMPARE(editor.source("out", "base_color"), "color");
        }
    }

    void survivesADeletionInMidDrag() {
        Editor editor;
        editor.select("swirl");
        editor.drag(editor.canvas(), editor.outputOf("swirl"), editor.inputOf("out", "height"), Qt::LeftButton,
                    [&] { editor.press(Qt::Key_Delete); });
        QVERIFY(!editor.graph().nodes.contains("swirl"));
        QCOMPARE(editor.steps(), 1);
    }

    void searchKnowsSynonymsAndForgivesSlips() {
        std::vector<const NodeType*> types;
        for (const auto& [name, type] : catalogue().types())
            types.push_back(&type);
        const auto first = [&](const QString& query) { return rankNodeTypes(types, query).at(0); };
        for (const NodeType* type : types)
            QCOMPARE(first(QString::fromStdString(type->title))->title, type->title);
        for (const auto& [query, name] : {std::pair{"voronoi", "noise.worley"},
                                          {"fbm", "fractal.sum"},
                                          {"Voronoi Texture", "noise.worley"},
                                          {"map range", "math.remap"},
                                          {"tile sampler", "pattern.scatter"},
                                          {"bump", "surface.normal"},
                                          {"sin", "math.sin"},
                                          {"gradient map", "lut.ramp"},
                                          {"color ramp", "lut.ramp"},
                                          {"noise", "noise.perlin"},
                                          {"perlni", "noise.perlin"},
                                          {"mix", "color.mix"},
                                          {"mul", "math.multiply"},
                                          {"+", "math.add"}})
            QCOMPARE(first(query)->name, name);
        QCOMPARE(synonymFor(*first("voro"), "voro"), "voronoi");
    }

    void searchOffersGroupsWhereTheyMayGo() {
        Editor editor;
        editor.document().edit({}, [](Graph& graph) {
            graph.groups["Knots"].nodes["result"] = declaring(groupOutputNodeType, {.name = "result"}, 0);
            graph.groups["Knots"].nodes["result"].position = Point{};
        });
        editor.press(Qt::Key_Space);
        QVERIFY(editor.offers("Knots") && !editor.offers("Group input"));
        editor.type("knots");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.document().selectedNode(), "Knots");
        editor.document().setScope({"Knots"});
        editor.press(Qt::Key_Space);
        QVERIFY(!editor.offers("Knots") && editor.offers("Group input"));
    }

    void searchOffersTheLibrary() {
        const QTemporaryDir folder;
        qputenv("NOISELOOM_LIBRARY", folder.path().toUtf8());
        Graph source;
        source.groups["Moss"].nodes["result"] = declaring(groupOutputNodeType, {.name = "result"}, 0);
        library::save(source, catalogue(), "Moss");
        QVERIFY(QFile(folder.filePath("Damaged.loom.json")).open(QFile::WriteOnly));
        Editor editor;
        editor.drag(editor.canvas(), editor.inputOf("out", "height"), emptySpot);
        editor.type("moss");
        editor.press(Qt::Key_Return);
        QCOMPARE(groupOf(editor.node(editor.source("out", "height"))), "Moss");
    }

    void aVectorGoesToTheSocketThatKeepsIt() {
        Editor editor;
        editor.drag(editor.canvas(), editor.at(editor.item("grain").centerOf({"grain", "vector", true})), emptySpot);
        editor.type("space.warp");
        editor.press(Qt::Key_Return);
        QVERIFY(editor.node("warp").wires == (std::map<std::string, Wire>{{"offset", {"grain", "vector"}}}));
    }

    void aNodeDroppedOnAWireIsInserted() {
        Editor editor;
        const NodeId id = editor.addNode("math.abs", emptySpot);
        const Graph before = editor.graph();
        editor.drag(editor.canvas(), editor.headerOf(id), editor.wireInto("color", "value"));
        QCOMPARE(editor.source("color", "value"), id);
        QCOMPARE(editor.source(id, "value"), "veins");
        QVERIFY(!editor.nodesOverlap());
        editor.undo();
        QVERIFY(editor.graph() == before);

        const NodeId added = editor.addNode("math.clamp", editor.wireInto("color", "value"));
        QCOMPARE(editor.source("color", "value"), added);
        editor.undo();
        const NodeId misfit = editor.addNode("vector.combine", emptySpot);
        editor.drag(editor.canvas(), editor.headerOf(misfit), editor.wireInto("color", "value"));
        QCOMPARE(editor.source("color", "value"), "veins");
        QVERIFY(editor.node(misfit).wires.empty());
    }

    void strokesCutAndBendWires() {
        Editor editor;
        const Graph before = editor.graph();
        const auto stroke = [&](Qt::KeyboardModifier modifier) {
            const QPointF middle = editor.wireInto("color", "value");
            editor.drag(editor.canvas(), middle - QPointF(0, 60), middle + QPointF(0, 50), Qt::RightButton, {},
                        modifier);
        };
        stroke(Qt::ControlModifier);
        QVERIFY(editor.node("color").wires.empty() && !editor.node("veins").wires.empty());
        editor.undo();
        stroke(Qt::ShiftModifier);
        QCOMPARE(editor.source("color", "value"), "reroute");
        QCOMPARE(editor.source("reroute", "value"), "veins");
        editor.select("reroute");
        editor.press(Qt::Key_Delete);
        QVERIFY(editor.graph() == before);
        editor.doubleClick(editor.canvas(), editor.wireInto("out", "base_color"));
        QCOMPARE(editor.item(editor.source("out", "base_color")).look().anyType, PortType::Color);
    }

    void deleteAndReconnectBridgesTheGap() {
        Editor editor;
        editor.selectBoth("swirl", "veins");
        editor.press(Qt::Key_Delete, Qt::ControlModifier);
        QCOMPARE(editor.graph().nodes.size(), 3U);
        QCOMPARE(editor.source("color", "value"), "grain");
    }

    void mutesCollapsesAndRenames() {
        Editor editor;
        editor.select("swirl");
        editor.press(Qt::Key_M);
        editor.press(Qt::Key_H);
        QVERIFY(editor.node("swirl").muted && editor.node("swirl").collapsed);
        QCOMPARE(editor.inputOf("swirl", "source").y(), editor.outputOf("swirl").y());
        editor.click(editor.canvas(), editor.at(editor.item("swirl").collapseButton().center() + QPointF(4, 0)));
        QVERIFY(!editor.node("swirl").collapsed);

        editor.doubleClick(editor.canvas(), editor.headerOf("swirl"));
        editor.type("max height");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.source("veins", "phase"), "max height");
        const Graph renamed = editor.graph();
        for (const auto& [name, key] : {std::pair{"grain", Qt::Key_Return}, {"other", Qt::Key_Escape}}) {
            editor.press(Qt::Key_F2);
            editor.type(name);
            editor.press(key);
        }
        QVERIFY(editor.graph() == renamed);
        editor.click(editor.canvas(), editor.headerOf("veins"), Qt::RightButton);
        QVERIFY(editor.canvas().contextMenu().isVisible() && editor.document().selectedNode() == "veins");
        editor.press(Qt::Key_Escape);
    }

    void spareInputsFoldAwayAndOpenForAWire() {
        Editor editor;
        editor.document().edit({}, [](Graph& graph) {
            for (std::size_t index = 0; index < 12; ++index) {
                const std::string name(1, static_cast<char>('a' + index));
                (graph.groups["Tower"].nodes[name] = declaring(groupInputNodeType, {.name = name}, index)).position =
                    Point{};
            }
            (graph.groups["Tower"].nodes["z"] = declaring(groupOutputNodeType, {.name = "z"}, 0)).position = Point{};
            (graph.nodes["tower"] = instanceOf("Tower")).position = Point{1300, 0};
        });
        editor.canvas().lookAt({1000, 200}, 0.6);
        QCOMPARE(editor.item("tower").sockets().size(), 5U);
        const QPointF fold = editor.item("tower").foldButton().center();
        editor.drag(editor.canvas(), editor.outputOf("veins"), editor.at(fold), Qt::LeftButton,
                    [&] { QCOMPARE(editor.item("tower").sockets().size(), 13U); });
        QCOMPARE(editor.source("tower", "e"), "veins");
        editor.wire("color", "tower", "k");
        editor.press(Qt::Key_H, Qt::ControlModifier);
        QCOMPARE(editor.source("tower", "k"), "color");
        QCOMPARE(editor.item("tower").sockets().size(), 7U);
    }

    void pansZoomsAndFrames() {
        Editor editor;
        const QPointF home = editor.headerOf("veins");
        editor.drag(editor.canvas(), emptySpot, emptySpot + QPointF(70, 20), Qt::MiddleButton);
        const QPointF panned = editor.headerOf("veins");
        QVERIFY(QLineF(panned, home + QPointF(70, 20)).length() < 2);

        const double zoom = editor.canvas().zoom();
        editor.wheel(editor.canvas(), panned, 5);
        QCOMPARE(editor.canvas().zoom(), 2 * zoom);
        QVERIFY(QLineF(editor.headerOf("veins"), panned).length() < 4);

        editor.press(Qt::Key_F);
        QCOMPARE(editor.headerOf("veins"), home);
        QCOMPARE(editor.steps(), 0);
    }
};

const Registration registration(runOnScreen<CanvasTest>);

} // namespace loom::test::canvas_test

#include "canvas_test.moc"
