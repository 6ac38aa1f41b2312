#include "app/preview/camera.h"
#include "app/preview/picture_maker.h"
#include "app/preview/preview_bar.h"
#include "app/preview/preview_panel.h"
#include "app/preview/viewport.h"
#include "app/widgets/color_field.h"
#include "app/widgets/color_picker.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/notice.h"
#include "app/widgets/number_field.h"
#include "core/base/files.h"
#include "core/compiler/field_sampler.h"
#include "core/render/headless_context.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"
#include "tests/support/verify.h"

#include <QCheckBox>
#include <QTemporaryDir>
#include <QTest>
#include <QThread>
#include <QToolButton>

namespace loom::test::preview_test {
namespace {

QImage settledImage(test::Driver& editor) {
    return editor.settledPicture().layers.at(0);
}

void toggle(test::Driver& editor, const QString& name) {
    editor.click(editor.find<QCheckBox>(name), QPointF(8, 8));
}

/// Opens a graph in a small preview, which is quick to light.
Viewport& show(test::Driver& editor, const Graph& graph) {
    auto& viewport = editor.find<Viewport>();
    viewport.setFixedSize(240, 120);
    editor.document().reset(graph);
    return viewport;
}

/// A signed noise, which is also the height.
Graph bumpyGraph(const test::Inputs& noise = {}) {
    test::GraphBuilder builder;
    const Wire source = builder.add("noise.perlin", noise);
    return builder.material({{"base_color", builder.greyRamp(source, -1, 1)},
                             {"height", builder.add("math.multiply_add", {{"a", source}, {"b", 0.05}, {"c", 0}})}});
}

Wire noiseOf(const Graph& graph) {
    return {std::ranges::find_if(graph.nodes, [](auto& entry) { return entry.second.type == "noise.perlin"; })->first};
}

/// Says whether the preview has settled on a picture that it has not shown before.
class Novelty {
public:
    explicit Novelty(test::Driver& editor) : editor_(editor), seen_{settledImage(editor)} {}

    bool operator()() {
        seen_ << settledImage(editor_);
        return seen_.count(seen_.back()) == 1;
    }

private:
    test::Driver& editor_;
    QList<QImage> seen_;
};

} // namespace

class PreviewTest : public QObject {
    Q_OBJECT

private slots:
    void draggingCompilesNothing() {
        test::Driver editor;
        editor.document().open(test::exampleFile("rust"));
        const int compiles = editor.settledPicture().compileCount;
        const auto changesThePicture = [&](QWidget& widget, QPointF from, QPointF to) {
            const QImage before = settledImage(editor);
            editor.drag(widget, from, to);
            return settledImage(editor) != before;
        };

        for (const auto& [node, input] : {std::pair{"g1", "scale"},
                                          {"g1", "seed"},
                                          {"patches", "gain"},
                                          {"patches", "lacunarity"},
                                          {"patches", "octaves"},
                                          {"mask", "high"}}) {
            editor.select(node);
            QVERIFY(changesThePicture(editor.find<NumberField>({}, &editor.find<QWidget>(input)), {60, 10}, {90, 10}));
            QVERIFY2(editor.settledPicture().compileCount == compiles, input);
        }

        editor.select("oxide");
        auto& bar = editor.find<GradientBar>();
        QVERIFY(changesThePicture(bar, bar.handleAt(0), bar.handleAt(0.2)));
        QVERIFY(changesThePicture(bar, bar.handleAt(-0.4), bar.handleAt(0.3)));
        for (const char* node : {"oxide", "color"}) {
            editor.select(node);
            editor.click(editor.find<ColorField>(), QPointF(10, 10));
            auto& picker = editor.find<ColorPicker>();
            QVERIFY(changesThePicture(picker, picker.square().center(), picker.square().topRight()));
            editor.press(Qt::Key_Escape);
        }
        QCOMPARE(editor.settledPicture().compileCount, compiles);

        editor.wire("flakes", "color", "factor");
        QCOMPARE(editor.settledPicture().compileCount, compiles + 1);
    }

    void draggingARampBehindAWaveCompilesNothing() {
        test::Driver editor;
        const Picture before = editor.settledPicture();
        editor.select("color");
        auto& bar = editor.find<GradientBar>();
        editor.drag(bar, bar.handleAt(0.08), bar.handleAt(0.7));
        editor.drag(bar, bar.handleAt(0), bar.handleAt(-0.5));
        editor.select("veins");
        editor.setNumber("frequency", "0");
        QVERIFY(settledImage(editor) != before.layers.at(0));
        QCOMPARE(editor.settledPicture().compileCount, before.compileCount);
    }

    void aFailedCompileKeepsThePictureAndMarksTheNode() {
        test::Driver editor;
        const QImage before = settledImage(editor);
        const NodeId extra = editor.addNode("output.material", {40, 12});
        QCOMPARE(settledImage(editor), before);

        const auto itemOf = [&](const NodeId& id) { return editor.canvas().graphScene().node(id); };
        const NodeItem* item = itemOf(extra)->hasError() ? itemOf(extra) : itemOf("out");
        QVERIFY(item->hasError());
        QVERIFY(editor.find<Notice>({}, &editor.find<Viewport>())
                    .text()
                    .contains(item->diagnosticText(), Qt::CaseInsensitive));

        editor.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(settledImage(editor), before);
        QVERIFY(!itemOf("out")->hasError());
        QVERIFY(!editor.find<Viewport>().findChild<Notice*>()->isVisible());
    }

    void aLongCompileIsAnnouncedAndCanBePaused() {
        test::Driver editor;
        const QImage before = settledImage(editor);
        const Notice& notice = *editor.find<Viewport>().findChild<Notice*>();
        auto& patience = *editor.find<PreviewPanel>().findChild<QTimer*>("patience");
        editor.document().edit({}, [](Graph& graph) { graph.nodes.at("swirl").muted = true; });
        QVERIFY(patience.isActive() && !notice.isVisible());
        // The time runs out, and the button is pressed, before the picture can arrive.
        QTimerEvent expiry(patience.timerId());
        QCoreApplication::sendEvent(&patience, &expiry);
        QCOMPARE(notice.text(), "Compiling…");
        notice.findChild<QToolButton*>("Pause")->click();
        editor.wire("grain", "color", "value");
        QCOMPARE(settledImage(editor), before);
        editor.click(editor.find<QToolButton>("Resume"));
        QVERIFY(settledImage(editor) != before && !notice.isVisible());
        editor.press(Qt::Key_P);
        QVERIFY(notice.text().contains("paused"));
    }

    void renamingAndDuplicatingDrawNothingAnew() {
        test::Driver editor;
        auto& panel = editor.find<PreviewPanel>();
        panel.pin({"veins"});
        const int compiles = editor.settledPicture().compileCount;
        const qint64 picture = settledImage(editor).cacheKey();
        const auto rename = [&](const NodeId& id) {
            editor.select(id);
            editor.press(Qt::Key_F2);
            editor.type("my " + QString::fromStdString(id));
            editor.press(Qt::Key_Return);
        };
        rename("swirl");
        editor.press(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(settledImage(editor).cacheKey(), picture);
        editor.press(Qt::Key_Home);
        rename("veins");
        QVERIFY(panel.pinned() == Wire{"my veins"});
        QCOMPARE(editor.settledPicture().compileCount, compiles);
    }

    void aTilingWarningShowsOnItsNode() {
        test::Driver editor;
        toggle(editor, "tile");
        editor.select("grain");
        editor.setNumber("scale", "4.3");
        editor.settledPicture();
        const NodeItem& item = *editor.canvas().graphScene().node("grain");
        QCOMPARE(item.look().diagnostics.at(0).code, DiagnosticCode::AdjustedToTile);
        QVERIFY(!item.diagnosticText().isEmpty() && !item.hasError());
    }

    void aNewShaderRefinesFromCoarseToFine() {
        test::Driver editor;
        editor.settledPicture();
        std::vector<int> widths;
        connect(&editor.find<PreviewPanel>().engine(), &PreviewEngine::drawn, this,
                [&](const Picture& picture) { widths.push_back(picture.layers.front().width()); });
        editor.choose("view", "Ground");
        editor.settledPicture();
        QVERIFY(widths.size() > 1 && std::ranges::is_sorted(widths));
        QCOMPARE(widths.back(), editor.find<Viewport>().pixelSize().width());
    }

    void theFlatViewFollowsTheMouse() {
        test::Driver editor;
        editor.choose("view", "Flat");
        auto& viewport = editor.find<Viewport>();
        const QImage before = settledImage(editor);
        editor.drag(viewport, {100, 100}, {140, 116});
        const QImage after = settledImage(editor);
        const QPoint shift = QPoint(40, 16) * viewport.devicePixelRatio();
        for (int x = 0; x < 300; ++x)
            QVERIFY(std::abs(qRed(before.pixel(x, 50)) - qRed(after.pixel(QPoint(x, 50) + shift))) <= 1);

        const QRectF square = camera::unitSquare(viewport.view(), viewport.size());
        const QPoint pivot = square.center().toPoint();
        editor.wheel(viewport, pivot, 4);
        const QRectF zoomed = camera::unitSquare(viewport.view(), viewport.size());
        QCOMPARE(zoomed.width(), 2 * square.width());
        QVERIFY(QLineF(zoomed.center(), square.center()).length() < 2);
    }

    void eachControlChangesThePicture() {
        test::Driver editor;
        editor.find<Viewport>().setFixedSize(240, 120);
        editor.choose("view", "Flat");
        Novelty isNew(editor);
        for (const char* view : {"Cube", "Cylinder", "Torus", "Sphere", "Ground"}) {
            editor.choose("view", view);
            QVERIFY(isNew());
            editor.drag(editor.find<Viewport>(), {100, 100}, {130, 110});
            QVERIFY(isNew());
        }
        toggle(editor, "filter");
        QVERIFY(isNew());
        editor.choose("channel", "Roughness");
        QVERIFY(isNew());
        editor.select("swirl");
        editor.choose("channel", "Selected node");
        QVERIFY(isNew());
        editor.select("veins");
        QVERIFY(isNew());
    }

    void theSceneAnswersItsControlsWithoutCompiling() {
        test::Driver editor;
        Viewport& viewport = show(editor, bumpyGraph());
        QCOMPARE(viewport.view().kind, ViewKind::Sphere);
        Novelty isNew(editor);
        const int compiles = editor.settledPicture().compileCount;
        const View before = viewport.view();
        editor.drag(viewport, {100, 60}, {160, 60}, Qt::RightButton);
        QVERIFY(isNew() && viewport.view() == before);
        editor.wheel(viewport, {100, 60}, 1);
        QVERIFY(isNew());

        editor.click(editor.find<QToolButton>("scene"));
        QCOMPARE(editor.find<NumberField>("light").value(), 30);
        for (const char* name : {"repeats", "bump", "displacement", "light", "exposure"}) {
            editor.drag(editor.find<NumberField>(name), {40, 10}, {70, 10});
            QVERIFY2(isNew(), name);
        }
        editor.choose("mapping", "UV");
        QVERIFY(isNew());
        editor.choose("environment", "Outdoor");
        QVERIFY(isNew());
        editor.press(Qt::Key_Escape);
        editor.choose("view", "Torus");
        QVERIFY(isNew());
        QCOMPARE(editor.settledPicture().compileCount, compiles);
    }

    void aFlatGraphIsWrappedAndASolidOneCarved() {
        test::Driver editor;
        for (const int dimensions : {2, 3}) {
            show(editor, bumpyGraph({{"dimensions", dimensions}}));
            QCOMPARE(editor.find<PreviewPanel>().settings().frame.scene->mapping,
                     dimensions == 2 ? Mapping::Uv : Mapping::Solid);
        }
    }

    void timePlaysPausesAndCanBeTyped() {
        test::Driver editor;
        show(editor, bumpyGraph({{"dimensions", 4}}));
        const QImage start = settledImage(editor);
        auto& time = editor.find<NumberField>("time");
        editor.click(editor.find<QToolButton>("play"));
        test::Driver::waitFor([&] { return time.value() > 0.2; });
        editor.click(editor.find<QToolButton>("play"));
        QVERIFY(settledImage(editor) != start);
        editor.enter(time, "0");
        QCOMPARE(settledImage(editor), start);
    }

    void theTilingCheckRepeatsTheUnitSquare() {
        test::Driver editor;
        show(editor, bumpyGraph());
        editor.choose("view", "Flat");
        editor.click(editor.find<QToolButton>("tiles"));
        const QImage image = settledImage(editor);
        const int side = image.height() / 3;
        for (int x = 0; x < side; ++x)
            VERIFY_NEAR(qRed(image.pixel(x, 7)), qRed(image.pixel(x + 2 * side, 7 + side)), 1);
        editor.click(editor.find<QToolButton>("tiles"));
        QCOMPARE(editor.find<Viewport>().view().zoom, 1);
    }

    void aPinnedOutputShowsItsSignAndItsValue() {
        test::Driver editor;
        Viewport& viewport = show(editor, bumpyGraph());
        editor.choose("view", "Flat");
        const QImage material = settledImage(editor);
        auto& panel = editor.find<PreviewPanel>();
        const Wire noise = noiseOf(editor.graph());
        panel.pin(noise);
        QCOMPARE(editor.settledPicture().valueDisplay.levels, (Bounds{-1, 1}));

        FieldSampler sampler(editor.graph(), catalogue(), noise);
        for (const QPointF point : {QPointF(70, 20), QPointF(130, 100), QPointF(101, 47)}) {
            editor.click(viewport, point);
            const QStringList words = viewport.readout().split(' ', Qt::SkipEmptyParts);
            const double value = sampler({words.at(1).toDouble(), words.at(3).toDouble(), 0})[0];
            VERIFY_NEAR(words.at(4).toDouble(), value, 0.02);
            VERIFY_NEAR(qGreen(settledImage(editor).pixel((point * viewport.devicePixelRatio()).toPoint())),
                        127.5 * (1 + value), 3);
        }

        editor.click(editor.find<QToolButton>("pin"));
        QVERIFY(!panel.pinned());
        QCOMPARE(settledImage(editor), material);
        editor.choose("channel", "Height");
        QCOMPARE(editor.settledPicture().valueDisplay.levels, (Bounds{-0.05, 0.05}));

        panel.pin(noise);
        editor.select(noise.from);
        editor.press(Qt::Key_Delete);
        QVERIFY(!panel.pinned());
    }

    void aMeshIsAskedForAndABadOneExplained() {
        test::Driver editor;
        Viewport& viewport = show(editor, bumpyGraph());
        const QTemporaryDir folder;
        const std::filesystem::path file = folder.filePath("sail.obj").toStdString();
        writeFile(file, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Novelty isNew(editor);
        editor.willPickFile(file);
        editor.choose("view", "Mesh");
        test::Driver::waitFor([&] { return viewport.view().kind == ViewKind::Mesh; });
        QVERIFY(isNew());

        writeFile(file, "");
        editor.find<PreviewPanel>().loadMesh(file);
        test::Driver::waitFor([&] { return viewport.findChild<Notice*>()->text().contains("the file is empty"); });
        QVERIFY(!isNew());
    }

    void theBarTakesASecondRowWhenItMust() {
        test::Driver editor;
        auto& bar = editor.find<PreviewBar>();
        for (const int width : {800, 440}) {
            bar.setFixedWidth(width);
            const int drop = editor.find<QWidget>("filter").y() - editor.find<QWidget>("view").geometry().bottom();
            QCOMPARE(drop > 0, width == 440);
            for (const QWidget* control : bar.findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
                QVERIFY(!control->isVisible() || control->width() >= control->minimumSizeHint().width());
        }
    }

    void comparesWithAReference() {
        test::Driver editor;
        editor.document().open(test::exampleFile("contours"));
        auto& viewport = editor.find<Viewport>();
        viewport.setFixedSize(240, 120);
        editor.choose("view", "Ground");
        editor.choose("channel", "Base colour");
        const QImage filtered = settledImage(editor);
        toggle(editor, "filter");
        const QImage unfiltered = settledImage(editor);

        editor.choose("mode", "Compare");
        const Picture comparison = editor.settledPicture();
        QCOMPARE(comparison.layers.at(0), unfiltered);
        QCOMPARE(comparison.layers.at(1), filtered);
        QCOMPARE(comparison.samples, 256);
        QVERIFY(comparison.filteredError > 0 && comparison.filteredError < comparison.unfilteredError / 2);

        editor.drag(viewport, {80, 60}, {180, 60});
        QCOMPARE(viewport.dividers(), (std::array{0.75, 0.75}));
        const QImage shown = viewport.grab().toImage().convertToFormat(filtered.format());
        const QRect left(0, filtered.height() / 2, filtered.width() * 2 / 3, 10);
        QCOMPARE(shown.copy(left), unfiltered.copy(left));

        editor.choose("mode", "Error map");
        QCOMPARE(editor.settledPicture().layers.size(), 1U);
        QCOMPARE(editor.settledPicture().unfilteredError, comparison.unfilteredError);
    }

    void countsTheNoiseThatBoundingSaves() {
        test::Driver editor;
        editor.document().open(test::exampleFile("islands"));
        editor.choose("mode", "Noise count");
        toggle(editor, "filter");
        const double bounded = editor.settledPicture().meanNoiseCount;
        toggle(editor, "bounding");
        QCOMPARE(editor.settledPicture().meanNoiseCount, 12);
        QCOMPARE(editor.settledPicture().scale, 12);
        QVERIFY(bounded > 0 && bounded < 12);
    }

    void aDensityAloneIsShownAsAVolume() {
        test::Driver editor;
        editor.choose("view", "Ground");
        editor.document().open(test::exampleFile("smoke-ball"));
        QCOMPARE(editor.find<Viewport>().view().kind, ViewKind::Volume);
        editor.document().open(test::exampleFile("wood"));
        QCOMPARE(editor.find<Viewport>().view().kind, ViewKind::Ground);
    }

    void anOutdatedShaderGoesNoFurther() {
        const HeadlessContext context;
        PictureMaker maker(catalogue());
        const auto graph = std::make_shared<const Graph>(bumpyGraph());
        const PreviewSettings settings{.frame = {.width = 48, .height = 48}};
        const auto slowAndOutdated = [] {
            QThread::msleep(600);
            return true;
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, maker.prepare(graph, settings, slowAndOutdated));

        const auto never = [] { return false; };
        int compiles = 0;
        const auto count = [&](const Picture& picture) { compiles = picture.compileCount; };
        maker.prepare(graph, settings, never);
        maker.refine([] { return true; }, count);
        maker.prepare(std::make_shared<const Graph>(bumpyGraph({{"dimensions", 2}})), settings, never);
        maker.refine(never, count);
        QCOMPARE(compiles, 1);
    }
};

const Registration registration(runOnScreen<PreviewTest>);

} // namespace loom::test::preview_test

#include "preview_test.moc"
