#include "app/panels/value_editor.h"
#include "app/ramp_presets.h"
#include "app/widgets/color_field.h"
#include "app/widgets/curve_pad.h"
#include "app/widgets/formula_box.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/number_field.h"
#include "app/widgets/path_pad.h"
#include "app/widgets/swatch_grid.h"
#include "core/base/files.h"
#include "core/compiler/compile.h"
#include "core/compiler/field_sampler.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"

#include <QApplication>
#include <QLabel>
#include <QListWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QToolButton>

namespace loom::test::value_editors_test {
namespace {

/// The editor on a noise and, selected, one node called "it".
class Bench : public test::Driver {
public:
    explicit Bench(const std::string& type, const std::string& folder = {}) {
        document().reset(
            {.nodes = {{"noise", {.type = "noise.perlin", .values = {{"scale", 8.0}}, .position = Point{}}},
                       {"it", {.type = type, .position = Point{300, 0}}}},
             .folder = folder});
        document().select({"it"});
    }

    const Node& node() { return graph().nodes.at("it"); }

    template <typename Kind>
    Kind value(const std::string& input) {
        return std::get<Kind>(valueOf(node(), *document().typeOf("it").input(input)));
    }

    void set(const std::string& input, const Literal& to) {
        document().edit("Set", [&](Graph& graph) { graph.nodes.at("it").values[input] = to; });
    }

    void push(const QString& button) { click(find<QToolButton>(button)); }

    void pickRow(const QString& start) {
        auto& list = find<QListWidget>({}, QApplication::activePopupWidget());
        QListWidgetItem* item = list.findItems(start, Qt::MatchStartsWith).at(0);
        list.scrollToItem(item);
        click(*list.viewport(), list.visualItemRect(item).center());
    }

    /// The label of that name, once it shows.
    QLabel& awaitLabel(const QString& name) {
        waitFor([&] { return std::ranges::any_of(window().findChildren<QLabel*>(name), &QLabel::isVisible); });
        return find<QLabel>(name);
    }

    std::string liveShader() { return compile(graph(), catalogue(), {.probe = Wire{"it"}, .editable = true}).code; }
};

bool near(double a, double b) {
    return std::abs(a - b) < 0.012;
}

} // namespace

class ValueEditorsTest : public QObject {
    Q_OBJECT

private slots:
    void aNewLookUpFitsItsInput_data() {
        QTest::addColumn<QString>("type");
        for (const char* type : {"lut.ramp", "lut.curve", "lut.levels"})
            QTest::newRow(type) << type;
    }

    void aNewLookUpFitsItsInput() {
        QFETCH(QString, type);
        Bench editor(type.toStdString());
        const Graph before = editor.graph();
        editor.wire("noise", "it", "value");
        QCOMPARE(editor.steps(), 1);

        // Unfitted, half of the noise would be black.
        FieldSampler result(editor.graph(), catalogue(), {"it"});
        std::vector<double> samples(900);
        for (int i = 0; i < 900; ++i)
            samples[i] = result({i * 0.0371, i * 0.0113, 0})[0];
        const Distribution distribution(samples);
        QVERIFY(distribution.fractionBelow(0.01) < 0.03 && distribution.fractionBelow(0.99) > 0.97);
        QVERIFY(distribution.fractionBelow(0.25) > 0.05 && distribution.fractionBelow(0.75) < 0.95);
        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.graph() == before);
    }

    void aTouchedRampIsFittedOnlyOnRequest() {
        Bench editor("lut.ramp");
        const Stops stops{{0, {1, 0, 0}}, {0.25, {0, 1, 0}}, {1, {0, 0, 1}}};
        editor.set("stops", stops);
        editor.wire("noise", "it", "value");
        QVERIFY(editor.value<Stops>("stops") == stops);

        editor.document().select({"it"});
        Bench::waitFor([&] { return editor.find<QToolButton>("fit range").isEnabled(); });
        editor.push("fit range");
        const auto fitted = editor.value<Stops>("stops");
        QVERIFY(fitted[0].at < -0.4 && fitted[2].at > 0.4);
        QVERIFY(near(fitted[1].at, std::lerp(fitted[0].at, fitted[2].at, 0.25)));

        editor.push("presets");
        editor.pickRow("Lava");
        const RampSettings lava = std::ranges::find(rampPresets(), "Lava", &RampPreset::name)->ramp;
        QVERIFY(editor.value<Stops>("stops").back() == Stop({fitted[2].at, lava.stops.back().color}));
        QCOMPARE(interpolationNamed(editor.value<std::string>("interpolation")), lava.interpolation);
        QCOMPARE(editor.steps(), 4);
    }

    void spreadsHaveRoundRanges() {
        std::vector<double> even(1000);
        std::ranges::generate(even, [at = 0.0]() mutable { return at += 0.000999; });
        QVERIFY(Distribution(even).range() == Bounds({0, 1}));
        std::vector<double> mask(1000, 0);
        QVERIFY(!Distribution(mask).range());
        mask[0] = 1;
        QVERIFY(Distribution(mask).range() == Bounds({0, 1}));
    }

    void aRampIsDrawnAsItsNodeEvaluatesIt() {
        Bench editor("lut.ramp");
        editor.set("stops", Stops{{0, {0, 0, 1}}, {0.5, {1, 0.8, 0}}, {1, {0.1, 1, 1}}});
        for (const std::string name : interpolationNames) {
            editor.set("interpolation", name);
            editor.set("value", 0.125);
            auto& bar = editor.find<GradientBar>();
            const QColor drawn = bar.grab().toImage().pixelColor((bar.handleAt(0.125) - QPointF(0.5, 28)).toPoint());
            const Vector light = FieldSampler(editor.graph(), catalogue(), {"it"})({});
            const QColor wanted = toScreen({light[0], light[1], light[2]});
            QVERIFY2(std::abs(drawn.red() - wanted.red()) + std::abs(drawn.blue() - wanted.blue()) < 6, name.c_str());
        }
    }

    void rampTools() {
        const QTemporaryDir folder;
        const std::filesystem::path palette = folder.filePath("two.gpl").toStdString();
        Bench editor("lut.ramp");
        const auto stops = [&] { return editor.value<Stops>("stops"); };
        const auto use = [&](Qt::Key key) {
            editor.push("ramp tools");
            editor.press(key);
        };
        const Color red{1, 0, 0};
        editor.set("stops", Stops{{-1, red}, {-0.6, {}}, {2, {}}});
        use(Qt::Key_R);
        QVERIFY(stops() == Stops({{-1, {}}, {1.6, {}}, {2, red}}));
        use(Qt::Key_D);
        QCOMPARE(stops()[1].at, 0.5);
        editor.enter(editor.find<NumberField>("alpha"), "1/4");
        QCOMPARE(stops()[0].color.alpha, 0.25);

        writeFile(palette, "GIMP Palette\nnot a colour\n");
        editor.willPickFile(palette);
        use(Qt::Key_I);
        QVERIFY(editor.awaitLabel("error").text().contains("two.gpl"));
        writeFile(palette, "GIMP Palette\n255 0 0\n0 0 0\n");
        editor.willPickFile(palette);
        use(Qt::Key_I);
        Bench::waitFor([&] { return stops().size() == 2; });
        QVERIFY(stops() == Stops({{-1, red}, {0.5, {}}}));
        QCOMPARE(editor.value<std::string>("interpolation"), "constant");
        QCOMPARE(editor.steps(), 5);
    }

    void editsACurve() {
        Bench editor("lut.curve");
        editor.wire("noise", "it", "value");
        editor.document().select({"it"});
        editor.push("reset points");
        const auto points = [&] { return editor.value<PointList>("points"); };
        auto& pad = editor.find<CurvePad>();
        editor.click(pad, pad.toPixel({0.3, 0.6}));
        editor.click(pad, pad.toPixel({0.6, 0.2}));
        const std::string shader = editor.liveShader();
        const int steps = editor.steps();

        editor.drag(pad, pad.toPixel({0.3, 0.6}), pad.toPixel({0.8, 0.9}));
        QCOMPARE(points().size(), 4U);
        QVERIFY(near(points()[1][0], 0.6) && near(points()[2][0], 0.8) && near(points()[2][1], 0.9));
        QCOMPARE(editor.steps(), steps + 1);
        QVERIFY(editor.liveShader() == shader);

        editor.enter(editor.find<NumberField>("y"), "-2");
        QCOMPARE(points()[2][1], -2);
        editor.click(pad, pad.toPixel({0.8, -2}), Qt::RightButton);
        editor.press(Qt::Key_Delete);
        QVERIFY(points() == PointList({{0, 0}, {1, 1}}));
        editor.push("presets");
        editor.press(Qt::Key_V);
        QVERIFY(points() == PointList({{0, 1}, {1, 0}}));
    }

    void editsAPath() {
        Bench editor("shape.stroke");
        editor.set("points", PointList{{0.1, 0.1}, {0.9, 0.1}});
        const auto points = [&] { return editor.value<PointList>("points"); };
        auto& pad = editor.find<PathPad>();
        editor.click(pad, pad.toPixel({0.9, 0.9}));
        editor.click(pad, pad.toPixel({0.5, 0.5})); // On the segment that would close it.
        QVERIFY(near(points().back()[0], 0.5));
        editor.press(Qt::Key_Delete);
        const std::string shader = editor.liveShader();

        editor.click(pad, pad.toPixel({0.9, 0.1}));
        editor.choose("kind of point", "Smooth");
        QVERIFY(near(points()[1][4], 0.2) && near(points()[1][3], -0.2));
        const int steps = editor.steps();
        editor.drag(pad, pad.toPixel({0.7, -0.1}), pad.toPixel({0.6, 0.1}));
        QVERIFY(near(points()[1][2], -0.3) && near(points()[1][4], 0.283) && near(points()[1][5], 0));
        QCOMPARE(editor.steps(), steps + 1);
        QVERIFY(editor.liveShader() == shader);

        editor.drag(pad, pad.toPixel({0.3, 0.1}), pad.toPixel({0.3, 0.4}));
        QCOMPARE(points().size(), 4U);
        QVERIFY(near(points()[1][1], 0.4));
        QCOMPARE(editor.steps(), steps + 2);
    }

    void editsSwatches() {
        Bench editor("lut.swatches");
        const Color green{0, 1, 0};
        const Color red{1, 0, 0};
        editor.set("swatches", Swatches{{red, green}});
        const auto rows = [&] { return editor.value<Swatches>("swatches"); };
        editor.push("add column");
        editor.push("add row");
        QVERIFY(rows() == Swatches(2, {red, {0.5, 0.5, 0}, green}));
        auto& grid = editor.find<SwatchGrid>();
        editor.click(grid, grid.cellAt({2, 1}).center());
        editor.enter(editor.find<QLineEdit>({}, &editor.find<ColorField>()), "000000");
        editor.click(grid, grid.cellAt({1, 0}).center());
        editor.push("remove column");
        editor.push("remove row");
        QVERIFY(rows() == Swatches({{red, Color{}}}));
        QVERIFY(!editor.find<QToolButton>("remove row").isEnabled());
    }

    void aFormulaKeepsItsFocusAndItsWires() {
        Bench editor("formula.expression");
        editor.set("formula", std::string("a + b"));
        editor.wire("noise", "it", "b");
        editor.document().select({"it"});
        const int steps = editor.steps();
        auto& code = editor.find<FormulaBox>();
        const auto awaitFormula = [&](const std::string& text) {
            Bench::waitFor([&] { return editor.value<std::string>("formula") == text; });
        };

        editor.click(code);
        editor.press(Qt::Key_A, Qt::ControlModifier);
        editor.type("a");
        awaitFormula("a");
        QVERIFY(editor.node().wires.empty());
        editor.type(" * c + b");
        awaitFormula("a * c + b");
        QVERIFY(code.hasFocus() && editor.find<ValueEditor>("c").height() > 10);
        QCOMPARE(editor.node().wires.at("b").from, "noise");

        editor.type(" + sine(a)");
        QVERIFY(editor.awaitLabel("error").text().startsWith("Column 13"));
        QCOMPARE(code.extraSelections().at(0).cursor.selectedText(), "sine");
        QCOMPARE(editor.value<std::string>("formula"), "a * c + b");
        editor.press(Qt::Key_Return);
        QCOMPARE(editor.value<std::string>("formula"), "a * c + b + sine(a)");
        QCOMPARE(editor.steps(), steps + 1);

        editor.press(Qt::Key_Z, Qt::ControlModifier);
        editor.click(code);
        editor.press(Qt::Key_A, Qt::ControlModifier);
        editor.push("functions");
        editor.pickRow("sqrt");
        awaitFormula("sqrt(a + b)");
    }

    void editsAText() {
        Bench editor("canvas.note");
        auto& box = editor.find<TextBox>();
        const int oneLine = box.height();
        editor.click(box);
        editor.type("<b>one");
        editor.press(Qt::Key_Return, Qt::ShiftModifier);
        editor.type("two");
        QVERIFY(box.height() > oneLine);
        editor.press(Qt::Key_Return);
        editor.click(box);
        editor.type("three");
        editor.press(Qt::Key_Escape);
        QCOMPARE(editor.value<std::string>("text"), "<b>one\ntwo");
        QCOMPARE(editor.steps(), 1);
    }

    void browsesAndRelinksFiles() {
        const QTemporaryDir folder;
        const std::filesystem::path root = folder.path().toStdString();
        std::filesystem::create_directory(root / "maps");
        QImage image(8, 4, QImage::Format_RGB32);
        image.fill(Qt::red);
        QVERIFY(image.save(folder.filePath("maps/a.png")) && image.save(folder.filePath("maps/b.png")));

        Bench editor("input.image", root.string());
        editor.willPickFile(root / "maps/a.png");
        editor.push("browse");
        QCOMPARE(editor.value<std::string>("file"), "maps/a.png");
        QCOMPARE(editor.awaitLabel("thumbnail").pixmap().toImage().pixelColor(4, 4), QColor(Qt::red));

        editor.document().edit("Lose", [](Graph& graph) {
            graph.nodes["other"] = graph.nodes.at("it");
            graph.nodes.at("it").values["file"] = std::string("old/a.png");
            graph.nodes.at("other").values["file"] = std::string("old/b.png");
        });
        editor.willPickFile(root / "maps/a.png");
        editor.push("relink");
        QCOMPARE(editor.value<std::string>("file"), "maps/a.png");
        QVERIFY(editor.graph().nodes.at("other").values.at("file") == Literal("maps/b.png"));
    }
};

const Registration registration(runOnScreen<ValueEditorsTest>);

} // namespace loom::test::value_editors_test

#include "value_editors_test.moc"
