#include "app/canvas/node_painter.h"
#include "app/canvas/node_ranking.h"
#include "app/canvas/thumbnail_maker.h"
#include "app/commands/arranging.h"
#include "app/commands/edits.h"
#include "app/commands/shortcuts.h"
#include "app/commands/shortcuts_dialog.h"
#include "app/layout/layout.h"
#include "app/preview/preview_panel.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"
#include "tests/app/support/canvas_driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QFile>
#include <QKeySequenceEdit>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>
#include <QTreeWidget>

namespace loom::test::canvas_tools_test {
namespace {

/// What a node draws on a part of the scene at that zoom.
QImage pictureOf(const NodeItem& item, const QRectF& area, double zoom) {
    QImage picture((area.size() * zoom).toSize(), QImage::Format_RGB32);
    picture.fill(Qt::black);
    QPainter painter(&picture);
    painter.scale(zoom, zoom);
    painter.translate(-area.topLeft());
    paintNode(painter, item);
    return picture;
}

/// The bounds of what is brighter than any background.
QRect inkOf(const QImage& picture) {
    QRect ink;
    for (int y = 0; y < picture.height(); ++y)
        for (int x = 0; x < picture.width(); ++x)
            if (qGray(picture.pixel(x, y)) > 100)
                ink |= QRect(x, y, 1, 1);
    return ink;
}

} // namespace

/// What the canvas does besides wiring. Each test starts on marble: grain, swirl, veins, color and out, in a row.
class CanvasToolsTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void aFrameCarriesItsNodesAndResizes() {
        Editor editor;
        editor.selectBoth("grain", "swirl");
        editor.press(Qt::Key_J, Qt::ControlModifier);
        editor.type("Base");
        editor.press(Qt::Key_Return);
        QVERIFY(editor.node("frame").values.at("title") == Literal("Base"));
        editor.press(Qt::Key_Home);

        const Graph before = editor.graph();
        editor.drag(editor.canvas(), editor.headerOf("frame"), editor.headerOf("frame") + QPointF(0, 12));
        const auto fall = [&](const NodeId& id) {
            return editor.node(id).position->y - before.nodes.at(id).position->y;
        };
        QVERIFY(fall("frame") > 0 && fall("grain") == fall("frame") && fall("swirl") == fall("frame") &&
                fall("veins") == 0);

        const QRectF body = editor.item("frame").body();
        editor.drag(editor.canvas(), editor.at(body.bottomRight()), editor.at(body.bottomRight() - QPointF(250, 0)));
        QCOMPARE(editor.item("frame").body().topLeft(), body.topLeft());
        QVERIFY(withCarried(editor.graph(), catalogue(), {"frame"}) == NodeSet({"frame", "grain"}));
        editor.press(Qt::Key_Delete);
        QCOMPARE(editor.graph().nodes.size(), 5U);
    }

    void namingAFrameAtTheEdgeBarelyMovesTheView() {
        Editor editor;
        editor.select("grain");
        const QPointF half = editor.canvas().rect().center();
        editor.canvas().lookAt(editor.item("grain").body().topLeft() + half - QPointF(4, 4), 1);
        const QPointF before = editor.canvas().sceneRect().center();
        editor.press(Qt::Key_J, Qt::ControlModifier);
        QVERIFY(editor.canvas().sceneRect().contains(editor.item("frame").header()));
        QCOMPARE_LT(QLineF(before, editor.canvas().sceneRect().center()).length(), 90);
    }

    void aNoteIsWrittenInPlace() {
        Editor editor;
        editor.click(editor.canvas(), emptySpot);
        editor.press(Qt::Key_N);
        editor.type("<b>mix me");
        editor.press(Qt::Key_Return);
        editor.type("x");
        QVERIFY(editor.node("note").values.at("text") == Literal("<b>mix me\nx"));
        editor.press(Qt::Key_Escape);
        QCOMPARE(editor.steps(), 2);
        QVERIFY(editor.canvas().hasFocus());
    }

    void tidyLeavesNotesAndFramesInPeace() {
        Editor editor;
        editor.document().edit({}, [](Graph& graph) {
            graph.nodes.at("grain").position = graph.nodes.at("swirl").position = Point{20, 1040};
            setArea(graph.nodes.at(addNode(graph, *catalogue().find(frameNodeType), {})), {0, 1000, 600, 1500});
            for (const char* id : {"veins", "color", "out"})
                graph.nodes.at(id).position = Point{700, 0};
            addNode(graph, *catalogue().find(noteNodeType), {950, 0});
        });
        const Graph before = editor.graph();
        editor.press(Qt::Key_L);
        QVERIFY(!editor.nodesOverlap());
        for (const char* id : {"note", "frame"})
            QVERIFY(editor.node(id) == before.nodes.at(id));
        QVERIFY(withCarried(editor.graph(), catalogue(), {"frame"}) == NodeSet({"frame", "grain", "swirl"}));
        const Graph tidied = editor.graph();
        editor.press(Qt::Key_L);
        QVERIFY(editor.graph() == tidied);

        Graph part = before;
        tidy(part, catalogue(), {"veins", "color"});
        QVERIFY(part.nodes.at("veins").position->x < part.nodes.at("color").position->x);
        QVERIFY(part.nodes.at("out") == before.nodes.at("out") && part.nodes.at("swirl") == before.nodes.at("swirl"));
    }

    void findsANodeAndGoesThere() {
        Editor editor;
        editor.canvas().lookAt({9000, 9000}, 1);
        editor.press(Qt::Key_F, Qt::ControlModifier);
        editor.type("ramp");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.document().selectedNode(), "color");
        QVERIFY(editor.canvas().sceneRect().contains(editor.item("color").body()));
    }

    void copiesAndPastesBetweenWindows() {
        {
            Editor from;
            from.selectBoth("swirl", "veins");
            from.press(Qt::Key_X, Qt::ControlModifier);
            QCOMPARE(from.graph().nodes.size(), 3U);
        }
        Editor editor;
        editor.canvas().lookAt(editor.canvas().center(), 0.3);
        editor.click(editor.canvas(), emptySpot);
        editor.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(editor.document().selection() == NodeSet({"swirl2", "veins2"}));
        QCOMPARE(editor.source("veins2", "phase"), "swirl2");
        QVERIFY(editor.node("swirl2").wires.empty() && editor.node("swirl2").values == editor.node("swirl").values);
        QVERIFY(QLineF(editor.at(editor.canvas().graphScene().boundsOf({"swirl2", "veins2"}).topLeft()), emptySpot)
                    .length() < 3);

        QApplication::clipboard()->setText("a shopping list");
        editor.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(editor.find<Notice>({}, &editor.canvas()).text().contains("no nodes"));
        QCOMPARE(editor.steps(), 1);
    }

    void aClickPreviewsAnOutput() {
        Editor editor;
        const auto pinned = [&] { return editor.find<PreviewPanel>().pinned(); };
        editor.click(editor.canvas(), editor.outputOf("swirl"));
        QVERIFY(pinned() == Wire{"swirl"} && !editor.item("swirl").marks().previewed.empty());
        editor.click(editor.canvas(),
                     editor.at(editor.item("grain").previewButton({"grain", "vector", true}).center()));
        QVERIFY(pinned() == (Wire{"grain", "vector"}) && editor.item("swirl").marks().previewed.empty());
        editor.press(Qt::Key_V);
        QVERIFY(pinned() == (Wire{"grain", "color"}));
        editor.press(Qt::Key_V);
        QVERIFY(!pinned());
        editor.doubleClick(editor.canvas(), editor.at(editor.item("veins").thumbnailRect().center()));
        QVERIFY(pinned() == Wire{"veins"});
    }

    void onlyThumbnailsInSightAndDownstreamAreRedrawn() {
        Editor editor;
        const auto picture = [&](const NodeId& id) { return editor.item(id).thumbnail().value().image.cacheKey(); };
        editor.settle();
        const std::array before{picture("swirl"), picture("veins"), picture("color")};
        editor.select("veins");
        editor.setNumber("frequency", "2");
        editor.settle();
        QVERIFY(picture("swirl") == before[0] && picture("veins") != before[1] && picture("color") != before[2]);

        editor.canvas().lookAt({9000, 9000}, 1);
        editor.document().edit({}, [](Graph& graph) { graph.nodes.at("grain").values["scale"] = 9.0; });
        editor.settle();
        QCOMPARE(picture("swirl"), before[0]);
        editor.canvas().frameAll();
        editor.settle();
        QVERIFY(picture("swirl") != before[0]);

        editor.canvas().setFocus();
        editor.press(Qt::Key_T);
        QVERIFY(editor.item("color").thumbnailRect().isEmpty() && Editor().item("color").thumbnailRect().isEmpty());
    }

    void theMaterialIsShownLit() {
        Editor editor;
        const auto ball = [&] {
            editor.settle();
            return editor.item("out").thumbnail().value().image.scaled(8, 8, {}, Qt::SmoothTransformation);
        };
        const QImage stone = ball();
        QVERIFY(qAlpha(stone.pixel(0, 0)) == 0 && qGray(stone.pixel(2, 2)) > qGray(stone.pixel(5, 5)) + 30);
        editor.select("out");
        editor.setNumber("metallic", "1");
        QVERIFY(ball() != stone);
    }

    void aThumbnailFollowsItsFile() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("paint.png");
        const auto paint = [&](Qt::GlobalColor color, int side) {
            QImage picture(side, side, QImage::Format_RGB32);
            picture.fill(color);
            return picture.save(path);
        };
        Editor editor;
        const NodeId id = editor.addNode("image", emptySpot);
        const auto shown = [&] {
            const std::optional<Thumbnail>& made = editor.item(id).thumbnail();
            return made && !made->image.isNull() ? made->image.pixelColor(4, 4) : QColor();
        };
        QVERIFY(paint(Qt::red, 4));
        editor.document().edit({}, [&](Graph& graph) { graph.nodes.at(id).values["file"] = path.toStdString(); });
        QTRY_COMPARE_WITH_TIMEOUT(shown(), QColor(Qt::red), 30'000);
        const int steps = editor.steps();
        QVERIFY(paint(Qt::blue, 64));
        QTRY_COMPARE_WITH_TIMEOUT(shown(), QColor(Qt::blue), 30'000);
        QCOMPARE(editor.steps(), steps);
    }

    void aTitleCanBeReadFromAfar() {
        Editor editor;
        // With no thumbnails, whatever is bright within their edges is text.
        editor.press(Qt::Key_T);
        editor.document().edit({}, [](Graph& graph) { addNode(graph, *catalogue().find(noteNodeType), {0, 900}); });
        for (const char* id : {"out", "note"}) {
            const QRect ink = inkOf(pictureOf(editor.item(id), editor.item(id).body().adjusted(8, 0, -8, 0), 0.23));
            QCOMPARE_GE(ink.height(), 6);
            QCOMPARE_GE(ink.width(), 25);
        }
    }

    void aTallGraphOpensNearEnoughToRead() {
        Editor editor;
        Graph tall = editor.graph();
        tall.nodes.at("grain").position->y -= editor.canvas().height() / 0.17;
        editor.document().reset(tall);
        QCOMPARE_GE(editor.canvas().zoom(), 0.23);
        QVERIFY(editor.canvas().sceneRect().contains(editor.item("grain").body()));
        editor.canvas().setFocus();
        editor.press(Qt::Key_Home);
        QCOMPARE(editor.canvas().graphScene().nodesTouching(editor.canvas().sceneRect()).size(), tall.nodes.size());
    }

    void theHintGivesWayToNodes() {
        Editor editor;
        Canvas& canvas = editor.canvas();
        const auto hintShows = [&] {
            return !inkOf(canvas.grab({10, canvas.height() - 24, 60, 18}).toImage()).isEmpty();
        };
        canvas.lookAt({9000, 9000}, 1);
        QVERIFY(hintShows());
        // The first node lies on the foot of the canvas, to the right of the part that is looked at.
        canvas.lookAt(
            editor.item("grain").body().center() + QPointF(canvas.width() / 2.0 - 300, 20 - canvas.height() / 2.0), 1);
        QVERIFY(!hintShows());
    }

    void aWarningCoversNothingUntilItsNodeIsSelected() {
        Editor editor;
        const NodeItem& item = editor.item("grain");
        const auto below = [&] {
            return pictureOf(item, {item.body().bottomLeft() + QPointF(0, 12), QSizeF(90, 12)}, 1);
        };
        const auto header = [&] { return pictureOf(item, item.header(), 1); };
        const std::array before{below(), header()};
        editor.canvas().graphScene().setDiagnostics(
            {{"grain", {{DiagnosticCode::DoesNotTile, "The scale was rounded."}}}});
        QVERIFY(below() == before[0] && header() != before[1]);
        editor.document().select({"grain"});
        QVERIFY(below() != before[0]);
    }

    void aNewNodeLandsInSight() {
        Editor editor;
        const NodeId bricks = editor.addNode("bricks", editor.canvas().rect().bottomRight() - QPointF(20, 20));
        QVERIFY(editor.canvas().sceneRect().contains(editor.item(bricks).body()));
        editor.press(Qt::Key_Home);
        editor.drag(editor.canvas(), editor.outputOf("grain"), emptySpot);
        editor.type("ramp");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.source("ramp", "value"), "grain");
        QVERIFY(editor.canvas().sceneRect().contains(editor.item("ramp").body()));
    }

    void namesAreShownAsArtistsSpellThem() {
        QCOMPARE(headingOf("lut"), "Ramps and curves");
        QCOMPARE(headingOf("color"), "Colour");
        QCOMPARE(labelOf("center"), "Centre");
        QCOMPARE(labelOf("epicenter_color"), "Epicenter colour");
    }

    void aNewGraphLeavesRoomToBuildIn() {
        Editor editor;
        editor.press(Qt::Key_N, Qt::ControlModifier);
        const QRectF body = editor.item("material").body();
        QVERIFY(editor.canvas().sceneRect().contains(body));
        QCOMPARE_GT(editor.at(body.topLeft()).x(), 0.6 * editor.canvas().width());
    }

    void thumbnailsShowSignAndSurviveAnError() {
        test::GraphBuilder b;
        const Wire ring =
            b.add("math.subtract", {{"a", b.add("pattern.distance", {{"center", Vector{}}})}, {"b", 0.5}});
        Wire runaway = b.add("noise.perlin");
        for (int depth = 0; depth < 6; ++depth)
            runaway = b.add("fractal.sum", {{"source", runaway}, {"octaves", 20}});
        std::map<NodeId, Thumbnail> made;
        ThumbnailMaker(catalogue())
            .make(
                std::make_shared<Graph>(b.graph), {ring.from, runaway.from}, {}, [] { return false; },
                [&](const auto& some) {
                    for (const auto& [id, thumbnail] : some)
                        made[id] = thumbnail;
                });
        QVERIFY(made.at(runaway.from).image.isNull());
        const QImage& image = made.at(ring.from).image;
        const QColor below = image.pixelColor(image.rect().bottomLeft());
        const QColor zero = image.pixelColor(image.width() / 2, image.height() - 1);
        QVERIFY(below.blue() > below.red() && below.green() < 80 && std::abs(zero.green() - 128) < 3);
        QCOMPARE(made.at(ring.from).range, QString("-0.5 … 0.91"));
    }

    void shortcutsAreReboundAndKept() {
        Editor editor;
        const auto keysOf = [](Editor& of, const char* name) {
            return of.window().findChild<QAction*>(name)->shortcuts();
        };
        ShortcutsDialog dialog(editor.window());
        dialog.show();
        QTest::keyClicks(&editor.find<QLineEdit>("filter", &dialog), "collapse");
        auto& list = editor.find<QTreeWidget>({}, &dialog);
        editor.click(*list.viewport(), QPointF(20, 8));
        QTest::keyClick(&editor.find<QKeySequenceEdit>({}, &dialog), Qt::Key_M);
        QVERIFY(editor.find<QLabel>({}, &dialog).text().contains("belongs to “Mute”"));
        editor.click(editor.find<QPushButton>("replace", &dialog));
        dialog.hide();
        editor.select("swirl");
        editor.press(Qt::Key_M);
        QVERIFY(editor.node("swirl").collapsed && !editor.node("swirl").muted);

        Editor later;
        QCOMPARE(keysOf(later, "node.collapse"), {Qt::Key_M});
        QVERIFY(keysOf(later, "node.mute").isEmpty());
        dialog.show();
        editor.click(editor.find<QPushButton>("resetAll", &dialog));
        QCOMPARE(keysOf(later, "node.mute"), {Qt::Key_M});
        QCOMPARE(keysOf(editor, "node.collapse"), {Qt::Key_H});
    }

    void theManualListsEveryShortcut() {
        Editor editor;
        QStringList rows;
        for (const QAction* action : shortcuts::actionsOf(editor.window())) {
            QStringList keys;
            for (const QKeySequence& each : action->shortcuts()) {
                QVERIFY2(shortcuts::ownerOf(editor.window(), each, action) == nullptr, qPrintable(each.toString()));
                // Some systems add keys of their own, such as Save, to the standard ones.
                if (each[0].key() < Qt::Key_Back)
                    keys << '`' + each.toString() + '`';
            }
            if (!keys.isEmpty())
                rows << "| " + shortcuts::titleOf(*action) + " | " + keys.join(", ") + " |";
        }
        QFile manual(test::sourceFile("docs/manual/canvas.md"));
        QVERIFY(manual.open(QFile::ReadOnly | QFile::Text));
        const QString table =
            QString(manual.readAll()).section("| Command | Keys |\n|---|---|\n", 1).section("\n\n", 0, 0).trimmed();
        if (table.split('\n') != rows)
            QFAIL(qPrintable("the table in docs/manual/canvas.md should be:\n" + rows.join('\n')));
    }
};

const Registration registration(runOnScreen<CanvasToolsTest>);

} // namespace loom::test::canvas_tools_test

#include "canvas_tools_test.moc"
