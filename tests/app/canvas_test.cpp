#include "app/canvas/node_search.h"
#include "app/widgets/notice.h"
#include "tests/app/support/driver.h"

#include <QApplication>
#include <QTest>

namespace loom {

/// Each test starts on marble: grain, swirl, veins, color and out, in a row.
class CanvasTest : public QObject {
    Q_OBJECT

    static constexpr QPointF emptySpot{40, 12};

private slots:
    void searchOpensOnEachKey() {
        test::Driver editor;
        for (const QKeyCombination keys : {QKeyCombination(Qt::Key_Space), {Qt::Key_Tab}, Qt::SHIFT | Qt::Key_A}) {
            editor.press(keys.key(), keys.keyboardModifiers());
            QCOMPARE(editor.find<NodeSearch>().matches().size(), catalogue().types().size());
            editor.type("qqq");
            editor.press(Qt::Key_Return);
            editor.press(Qt::Key_Escape);
            QVERIFY(QApplication::activePopupWidget() == nullptr);
        }
        QCOMPARE(editor.steps(), 0);

        const NodeId id = editor.addNode("chkr", emptySpot);
        QCOMPARE(editor.graph().nodes.at(id).type, "pattern.checker");
        QVERIFY(QLineF(editor.canvas().mapFromScene(editor.canvas().graphScene().node(id)->pos()), emptySpot).length() <
                3);
    }

    void aDragIsOneStep() {
        test::Driver editor;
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
        test::Driver editor;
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
        test::Driver editor;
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
        test::Driver editor;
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
        test::Driver editor;
        editor.drag(editor.canvas(), editor.inputOf("out", "height"), emptySpot);
        const std::vector<const NodeType*> offered = editor.find<NodeSearch>().matches();
        QCOMPARE(std::ranges::count(offered, "noise.perlin", &NodeType::name), 1);
        QCOMPARE(std::ranges::count(offered, "vector.combine", &NodeType::name), 0);
        editor.type("checker");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.graph().nodes.at("out").wires.at("height").from, "checker");
        QCOMPARE(editor.steps(), 1);
    }

    void survivesADeletionInMidDrag() {
        test::Driver editor;
        editor.select("swirl");
        editor.drag(editor.canvas(), editor.outputOf("swirl"), editor.inputOf("out", "height"), Qt::LeftButton,
                    [&] { editor.press(Qt::Key_Delete); });
        QVERIFY(!editor.graph().nodes.contains("swirl"));
        QCOMPARE(editor.steps(), 1);
    }

    void pansZoomsAndFrames() {
        test::Driver editor;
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

} // namespace loom

QTEST_MAIN(loom::CanvasTest)
#include "canvas_test.moc"
