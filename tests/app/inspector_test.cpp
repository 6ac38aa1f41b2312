#include "app/commands/edits.h"
#include "app/panels/inspector.h"
#include "app/panels/shader_panel.h"
#include "app/panels/spectrum_panel.h"
#include "app/panels/value_editor.h"
#include "app/preview/viewport.h"
#include "app/widgets/arithmetic.h"
#include "app/widgets/color_field.h"
#include "app/widgets/color_picker.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/number_field.h"
#include "app/widgets/short_label.h"
#include "app/widgets/weight_bars.h"
#include "core/base/color.h"
#include "core/compiler/compile.h"
#include "core/graph/groups.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"

#include <QCheckBox>
#include <QClipboard>
#include <QGraphicsEffect>
#include <QGuiApplication>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPlainTextEdit>
#include <QTest>
#include <QToolButton>

namespace loom::test::inspector_test {
namespace {

template <typename Kind>
Kind valueIn(test::Driver& editor, const NodeId& id, const std::string& input) {
    return std::get<Kind>(editor.graph().nodes.at(id).values.at(input));
}

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

private slots:
    void everyInputOfEveryTypeHasAControl() {
        test::Driver editor;
        for (const auto& [name, type] : catalogue().types()) {
            Graph graph;
            const NodeId id = addNode(graph, type, {});
            if (name == instanceNodeType) {
                graph.nodes.at(id) = instanceOf("empty");
                graph.groups["empty"] = {};
            }
            editor.document().reset(graph);
            editor.document().select({id});
            for (const InputPort& port : editor.document().typeOf(id).inputs)
                QVERIFY(editor.find<QWidget>(QString::fromStdString("row " + port.name)).height() > 10);
            const auto& inspector = editor.find<Inspector>();
            QVERIFY2(inspector.widget()->width() <= inspector.viewport()->width(), name.c_str());
            QCOMPARE(editor.steps(), 0);
        }
    }

    void aSourceWithALongNameEndsInAnEllipsis() {
        test::Driver editor;
        const auto shownFor = [&](const NodeId& source) {
            Graph graph;
            graph.nodes[source] = {.type = "noise.perlin"};
            graph.nodes["sum"] = {.type = "fractal.sum", .wires = {{"source", {source}}}};
            editor.document().reset(graph);
            editor.document().select({"sum"});
            QCoreApplication::processEvents();
            return editor.find<QWidget>("row source").findChild<ShortLabel*>()->shownText();
        };
        QCOMPARE(shownFor("grain"), "from grain");
        const QString cut = shownFor(std::string(80, 'w'));
        QVERIFY2(cut.startsWith("from ww") && cut.endsWith("…"), qPrintable(cut));
    }

    void inputsThatDoNotCountAreFaded() {
        test::Driver editor;
        editor.select("swirl");
        const auto faded = [&](const char* input) {
            return editor.find<ValueEditor>(input).graphicsEffect()->isEnabled();
        };
        QVERIFY(faded("unevenness") && !faded("gain"));
        editor.choose("mode", "Multifractal");
        QVERIFY(!faded("unevenness"));
    }

    void numbersAreDraggedOrTyped() {
        test::Driver editor;
        editor.select("swirl");
        auto& field = editor.find<NumberField>({}, &editor.find<QWidget>("gain"));
        editor.drag(field, {20, 10}, {20 + field.width() / 4.0, 10});
        const Bounds slider = catalogue().find("fractal.sum")->input("gain")->slider;
        QVERIFY(std::abs(valueIn<double>(editor, "swirl", "gain") - 0.5 - (slider.high - slider.low) / 4) < 0.02);
        QCOMPARE(editor.steps(), 1);

        editor.setNumber("gain", "0,625");
        QCOMPARE(valueIn<double>(editor, "swirl", "gain"), 0.625);
        editor.setNumber("gain", "lots");
        editor.setNumber("gain", "nan");
        QCOMPARE(field.text(), "0.625");
        editor.setNumber("octaves", "1000");
        QCOMPARE(valueIn<double>(editor, "swirl", "octaves"), limits::octaves);
        QCOMPARE(editor.steps(), 3);

        editor.press(Qt::Key_Z, Qt::ControlModifier);
        editor.click(editor.find<QToolButton>("reset gain"));
        QCOMPARE(valueIn<double>(editor, "swirl", "octaves"), 8);
        QCOMPARE(field.value(), std::get<double>(catalogue().find("fractal.sum")->input("gain")->defaultValue));
    }

    void numbersAreWorkedOut_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<double>("number");
        const std::vector<std::pair<const char*, double>> sums{
            {"0,1 * 3", 0.3}, {"(1 + 2) / -4", -0.75}, {"2 * pi", 6.28319},        {"max(1, 2,5)", 2.5},
            {"*2", 14},       {"/ 4", 1.75},           {"4294967295", 4294967295}, {",5", 0.5}};
        for (const auto& [text, number] : sums)
            QTest::newRow(text) << text << number;
        for (const char* text : {" ", "1 +", "lots", "p.x", "time", "vec2(1)", "inf"})
            QTest::newRow(text) << text << -1.0;
    }

    void numbersAreWorkedOut() {
        QFETCH(QString, text);
        QTEST(parseNumber(text, 7).value_or(-1), "number");
    }

    void anInputHasAMenuAndASeedADie() {
        test::Driver editor;
        editor.select("grain");
        editor.click(editor.find<QToolButton>("reroll seed"));
        QVERIFY(valueIn<double>(editor, "grain", "seed") != 0);

        editor.click(editor.find<NumberField>({}, &editor.find<QWidget>("seed")), {}, Qt::RightButton);
        const std::string& help = catalogue().find("noise.perlin")->input("seed")->help;
        QCOMPARE(editor.find<QLabel>({}, &editor.find<QMenu>()).text().toStdString(), help);
        editor.press(Qt::Key_R);
        QCOMPARE(valueIn<double>(editor, "grain", "seed"), 0);
        QCOMPARE(editor.steps(), 2);
    }

    void lookingAtANumberKeepsItsDigits() {
        test::Driver editor;
        editor.select("swirl");
        editor.setNumber("gain", "0.123456789012");
        editor.click(editor.find<NumberField>({}, &editor.find<QWidget>("gain")));
        editor.select("grain");
        QCOMPARE(valueIn<double>(editor, "swirl", "gain"), 0.123456789012);
    }

    void aClickElsewhereCommitsTypedText() {
        test::Driver editor;
        editor.select("swirl");
        editor.click(editor.find<NumberField>({}, &editor.find<QWidget>("gain")));
        editor.type("0.25");
        editor.select("grain");
        QCOMPARE(valueIn<double>(editor, "swirl", "gain"), 0.25);
    }

    /// A histogram arrives whenever it is ready, and every row is then shown again.
    void aRefreshLeavesTypingAlone() {
        test::Driver editor;
        const auto typeThroughRefreshes = [&](QWidget& field, const QString& text) {
            editor.click(field);
            for (const QChar letter : text) {
                emit editor.document().materialChanged();
                editor.type(letter);
            }
            editor.press(Qt::Key_Return);
        };
        editor.select("swirl");
        typeThroughRefreshes(editor.find<NumberField>({}, &editor.find<QWidget>("gain")), "0.25");
        QCOMPARE(valueIn<double>(editor, "swirl", "gain"), 0.25);

        editor.select("color");
        typeThroughRefreshes(editor.find<QLineEdit>({}, &editor.find<ColorField>()), "808080");
        QCOMPARE(valueIn<Stops>(editor, "color", "stops").front().color.red, srgbToLinear(128 / 255.0));
    }

    void aNumberStaysSelectedWhileAnotherWindowIsActive() {
        test::Driver editor;
        editor.select("swirl");
        auto& gain = editor.find<NumberField>({}, &editor.find<QWidget>("gain"));
        editor.click(gain);
        QFocusEvent away(QEvent::FocusOut, Qt::ActiveWindowFocusReason);
        QCoreApplication::sendEvent(&gain, &away);
        QCOMPARE(gain.selectedText(), "0.5");
    }

    void editsAGradient() {
        test::Driver editor;
        editor.select("color");
        const auto stops = [&] { return valueIn<Stops>(editor, "color", "stops"); };
        const Stops original = stops();
        auto& bar = editor.find<GradientBar>();

        editor.drag(bar, bar.handleAt(0.6), bar.handleAt(0.8));
        QCOMPARE(stops().size(), 5U);
        QVERIFY(std::abs(stops()[3].at - 0.8) < 0.01);
        QCOMPARE(editor.steps(), 1);

        editor.setNumber("stops", "-2.5");
        QCOMPARE(stops()[3].at, -2.5);
        QVERIFY(bar.span().low <= -2.5);
        editor.enter(editor.find<QLineEdit>({}, &editor.find<ColorField>()), "808080");
        QCOMPARE(stops()[3].color.red, srgbToLinear(128 / 255.0));

        editor.click(bar, bar.handleAt(-2.5));
        editor.press(Qt::Key_Delete);
        QVERIFY(stops() == original);
        for (const Stop& stop : original)
            editor.click(bar, bar.handleAt(stop.at), Qt::RightButton);
        QVERIFY(stops() == Stops{original.back()});
    }

    void drawsWeights() {
        test::Driver editor;
        editor.select("swirl");
        const auto weights = [&] { return valueIn<Weights>(editor, "swirl", "weights"); };
        auto& bars = editor.find<WeightBars>();
        editor.find<Inspector>().ensureWidgetVisible(bars.parentWidget());
        const auto place = [&](double bar, double weight) {
            return QPointF((bar + 0.5) * bars.width() / 12, bars.height() * (1 - weight / 2));
        };

        editor.drag(bars, place(1, 0.5), place(2, 0.5));
        QVERIFY(weights() == Weights({1, 0.5, 0.5}));
        QCOMPARE(editor.steps(), 1);

        editor.click(bars, place(4, 1.5));
        editor.setNumber("weights", "-3");
        QVERIFY(weights() == Weights({1, 0.5, 0.5, 1, -3}));
    }

    void picksAColour() {
        test::Driver editor;
        editor.select("out");
        editor.click(editor.find<QWidget>("emission"), QPointF(ValueEditor::labelWidth + 10, 10));
        auto& picker = editor.find<ColorPicker>();
        editor.drag(picker, picker.square().center(), picker.square().topRight() + QPointF(4, -4));
        QCOMPARE(hexColor(valueIn<Color>(editor, "out", "emission")), "#ff0000");
        editor.drag(picker, picker.hueStrip().center() - QPointF(50, 0), picker.hueStrip().center());
        QVERIFY(valueIn<Color>(editor, "out", "emission").red == 0);
        QVERIFY(valueIn<Color>(editor, "out", "emission").blue > 0.9);
        editor.press(Qt::Key_Escape);
        QCOMPARE(editor.steps(), 2);
    }

    void editsVectorsAndTheirKind() {
        test::Driver editor;
        const NodeId id = editor.addNode("math.add", {40, 12});
        editor.click(editor.find<QToolButton>("kind of b"));
        editor.press(Qt::Key_V);
        editor.setNumber("b", "3");
        QVERIFY(valueIn<Vector>(editor, id, "b") == Vector({3, 1, 1}));
    }

    void renamesANode() {
        test::Driver editor;
        editor.select("swirl");
        editor.enter(editor.find<QLineEdit>("node name"), "grain");
        QCOMPARE(editor.steps(), 0);
        editor.enter(editor.find<QLineEdit>("node name"), "<b>木");
        QCOMPARE(editor.graph().nodes.at("veins").wires.at("phase").from, "<b>木");
        QVERIFY(editor.document().selectedNode() == "<b>木");
    }

    void graphSettingsCanBeUndone() {
        test::Driver editor;
        editor.choose("quality", "Best");
        editor.click(editor.find<QCheckBox>("tile"), QPointF(8, 10));
        QVERIFY(editor.graph().tile);
        QCOMPARE(editor.graph().quality, Quality::Best);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!editor.find<QCheckBox>("tile").isChecked());
        QCOMPARE(editor.graph().quality, Quality::Normal);
    }

    void theSpectrumPanelFollowsTheFlatView() {
        test::Driver editor;
        editor.document().open(test::exampleFile("clouds"));
        editor.press(Qt::Key_1, Qt::ControlModifier);
        auto& panel = editor.find<SpectrumPanel>();
        QVERIFY(panel.plot().curves.empty());
        editor.select("sum");
        test::Driver::waitFor([&] { return !panel.plot().curves.empty(); });

        auto& viewport = editor.find<Viewport>();
        const auto count = [&](const QString& fate) {
            return std::ranges::count(panel.plot().curves, fate, &SpectrumPlot::Curve::label);
        };
        QCOMPARE(panel.plot().markers.at(0).frequency, viewport.pixelSize().height() / 2.0);
        const auto kept = count("Kept");
        const auto cut = count("Cut");
        editor.wheel(viewport, {50, 50}, -12);
        QCOMPARE(panel.plot().markers.at(0).frequency, viewport.pixelSize().height() / 16.0);
        QVERIFY(count("Kept") < kept && count("Filtered") > 0 && count("Cut") > cut);
    }

    void theShaderPanelShowsTheExportAndLeadsToNodes() {
        test::Driver editor;
        editor.press(Qt::Key_2, Qt::ControlModifier);
        auto& panel = editor.find<ShaderPanel>();
        editor.document().open(test::exampleFile("islands"));
        const Shader shader = compile(editor.graph(), catalogue());
        QTRY_COMPARE_WITH_TIMEOUT(editor.find<QPlainTextEdit>().toPlainText().toStdString(), shader.code, 60'000);
        editor.click(editor.find<QToolButton>({}, &panel));
        QCOMPARE(QGuiApplication::clipboard()->text().toStdString(), shader.code);

        editor.click(editor.find<QPlainTextEdit>());
        editor.press(Qt::Key_A, Qt::ControlModifier);
        QVERIFY(editor.find<QPlainTextEdit>().textCursor().hasSelection() && editor.document().selection().empty());

        auto& list = editor.find<QListWidget>({}, &panel);
        QCOMPARE(list.count(), static_cast<int>(shader.diagnostics.size()));
        const auto entry =
            std::ranges::find(shader.diagnostics, "sum", [](const Diagnostic& each) { return each.location.node; });
        QListWidgetItem* item = list.item(static_cast<int>(entry - shader.diagnostics.begin()));
        QVERIFY(item != nullptr);
        list.scrollToItem(item);
        editor.click(*list.viewport(), list.visualItemRect(item).center());
        QVERIFY(editor.document().selectedNode() == "sum");
    }
};

const Registration registration(runOnScreen<InspectorTest>);

} // namespace loom::test::inspector_test

#include "inspector_test.moc"
