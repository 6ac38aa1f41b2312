#include "app/painter/spectrum_painter.h"
#include "app/photo/photo_dialog.h"
#include "app/widgets/handle_control.h"
#include "app/widgets/number_field.h"
#include "app/widgets/path_pad.h"
#include "core/compiler/field_sampler.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/photos.h"
#include "tests/support/verify.h"

#include <QApplication>
#include <QCheckBox>
#include <QLabel>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>
#include <QTemporaryDir>
#include <QTest>
#include <QToolButton>
#include <QWindow>

namespace loom::test::photo_test {
namespace {

QPointF within(const QRectF& area, double across, double down) {
    return area.topLeft() + QPointF(across * area.width(), down * area.height());
}

/// The driver's own keys go to the main window.
void focusOn(QWidget& dialog) {
    Driver::waitFor([&] {
        dialog.activateWindow();
        return dialog.windowHandle()->isExposed() && QApplication::activeWindow() == &dialog;
    });
}

void enterIn(Driver& editor, const QString& name, const QString& text) {
    auto& field = editor.find<NumberField>(name);
    focusOn(*field.window());
    editor.click(field);
    for (const QChar letter : text + '\r')
        QTest::keyClick(field.window()->windowHandle(), letter.toLatin1());
}

/// The editor on one selected node, "it".
class Bench : public Driver {
public:
    Bench(const std::string& type, const std::string& table, const PointList& rows) : table_(table) {
        document().reset({.nodes = {{"it", {.type = type, .values = {{table, rows}}, .position = Point{}}}}});
        document().select({"it"});
    }

    PointList rows() { return std::get<PointList>(graph().nodes.at("it").values.at(table_)); }

private:
    std::string table_;
};

class Easel : public Bench {
public:
    Easel() : Bench("noise.kernels", "kernels", {{0, 12, 5, 5, 0, 0.2}}) {
        click(find<QToolButton>("paint"));
        focusOn(find<SpectrumPainter>());
    }

    /// A short one, along a radius through that frequency.
    void stroke(QPointF frequency, Qt::MouseButton button = Qt::LeftButton) {
        auto& pad = find<SpectrumView>("painted");
        const QTransform toPixel = discOn(pad.area());
        const QPointF place = FrequencyScale{16}.placeOf(frequency);
        drag(pad, toPixel.map(0.95 * place), toPixel.map(1.05 * place), button);
    }

    void settle() {
        waitFor([this] { return find<SpectrumPainter>().isIdle(); });
    }

    double densityAt(double x, double y) {
        settle();
        return loom::densityAt(patchesOf(kernelsOf(rows())), Envelope::Gabor, x, y);
    }
};

/// The dialog, once a photo has been dropped on the start page.
class Studio : public Driver {
public:
    explicit Studio(const QImage& photo) : Driver(Start::Launch) {
        photo.save(folder_.filePath("floor.png"));
        QMimeData dragged;
        dragged.setUrls({QUrl::fromLocalFile(folder_.filePath("floor.png"))});
        drop(dragged, find<QListWidget>("gallery"), {40, 20});
        focusOn(find<PhotoDialog>());
    }

    QString status() {
        waitFor([this] { return find<PhotoDialog>().isIdle(); });
        return find<QLabel>("status").text();
    }

    void push(const QString& button) { click(find<QPushButton>(button)); }

private:
    QTemporaryDir folder_;
};

} // namespace

class PhotoTest : public QObject {
    Q_OBJECT

private slots:
    void eachStrokeIsOneStepAndKeepsTheDeviation() {
        Easel editor;
        const PointList before = editor.rows();
        // The second begins before the first has become kernels.
        editor.stroke({6, 0});
        editor.stroke({3, 3});
        QCOMPARE_GT(editor.densityAt(-3, -3), 20 * editor.densityAt(-3, 3));
        QCOMPARE_GT(editor.densityAt(6, 0), 20 * editor.densityAt(13, 0));
        QCOMPARE_GT(editor.densityAt(0, 12), 20 * editor.densityAt(13, 0));
        QCOMPARE(editor.steps(), 2);
        VERIFY_CLOSE(deviationOf(kernelsOf(editor.rows())), 0.2, 0.01);
        Driver::waitFor([&] { return !editor.find<PictureView>("noise").picture().isNull(); });

        const QImage painted = editor.find<SpectrumView>("painted").picture();
        for (int step = 0; step < 2; ++step)
            QTest::keyClick(editor.find<SpectrumPainter>().windowHandle(), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.rows(), before);
        QVERIFY(editor.find<SpectrumView>("painted").picture() != painted);

        editor.stroke({6, 0});
        const double fraction = editor.densityAt(6, 0) / editor.densityAt(0, 12);
        editor.stroke({6, 0}, Qt::RightButton);
        QCOMPARE_LT(editor.densityAt(6, 0) / editor.densityAt(0, 12), fraction / 10);
    }

    void symmetriesRangeAndBudget() {
        Easel editor;
        editor.click(editor.find<QToolButton>("clear"));
        QCOMPARE(editor.densityAt(0, 12), 0);
        editor.choose("symmetry", "Mirror");
        editor.stroke({3, 3});
        VERIFY_CLOSE(editor.densityAt(-3, 3), editor.densityAt(3, 3), 0.3);
        QCOMPARE_GT(editor.densityAt(3, 3), 20 * editor.densityAt(0, 4));
        VERIFY_CLOSE(deviationOf(kernelsOf(editor.rows())), 0.2, 0.01);
        editor.choose("symmetry", "Ring");
        editor.stroke({10, 0});
        VERIFY_CLOSE(editor.densityAt(0, 10), editor.densityAt(10, 0), 0.4);
        enterIn(editor, "budget", "8");
        editor.settle();
        QCOMPARE_LE(patchesOf(kernelsOf(editor.rows())).size(), 8U);
        QCOMPARE(editor.steps(), 4);

        editor.document().select({});
        Driver::waitFor([&] { return editor.window().findChild<SpectrumPainter*>() == nullptr; });

        const Kernel fine{100, 0, 10, 10, 0, 0.1};
        const Painting coarse({{4, 0, 2, 2, 0, 0.1}, fine}, Envelope::Gabor, {16});
        QVERIFY(coarse.kernels(8, Envelope::Gabor).back() == fine);
        VERIFY_CLOSE(deviationOf(coarse.kernels(8, Envelope::Gabor)), std::sqrt(0.02), 0.05);
    }

    void cosinesAreAddedMovedAndRemoved() {
        Bench editor("pattern.cosines", "cosines", {{8, 0, 0.4, 0.25}});
        auto& pad = editor.find<HandleControl>();
        const QPointF centre = QRectF(pad.rect()).center();
        editor.drag(pad, centre + QPointF(0, -40), centre + QPointF(0, -80));
        QCOMPARE(editor.rows().at(1), (std::vector<double>{0, 8, 0.2, 0}));
        QCOMPARE(editor.steps(), 1);
        editor.enter(editor.find<NumberField>("phase"), "0.5");
        QCOMPARE(editor.rows().at(1).at(3), 0.5);
        editor.click(pad, centre + QPointF(0, 85), Qt::RightButton);
        QCOMPARE(editor.rows(), (PointList{{8, 0, 0.4, 0.25}}));
    }

    void aPicturesSpectrumLiesAsItsWavesRun() {
        QImage waves(128, 96, QImage::Format_Grayscale8);
        for (int y = 0; y < waves.height(); ++y) {
            for (int x = 0; x < waves.width(); ++x)
                waves.scanLine(y)[x] = static_cast<uchar>(128 + 100 * std::cos((x - y) * std::numbers::pi / 4));
        }
        const SpectrumMap map = SpectrumMap::of(waves);
        const auto peak = static_cast<int>(std::ranges::max_element(map.energies) - map.energies.begin());
        QCOMPARE_LT(QLineF(map.scale.frequencyAt(SpectrumMap::placeOf(peak)), {16, 16}).length(), 2);
        VERIFY_CLOSE(map.total(), std::pow(100.0 / 255, 2) / 2, 0.05);
    }

    void aDroppedPhotoIsCroppedFittedAndOpenedUnsaved() {
        Studio editor(test::tiledPhoto(192, 128, true));
        editor.choose("mode", "Noise");
        editor.push("stop");
        QCOMPARE(editor.status(), "Stopped.");
        QVERIFY(!editor.find<QPushButton>("accept").isEnabled());
        editor.push("stop");
        QVERIFY(editor.status().contains("noise mode"));

        auto& crop = editor.find<FrameView>("crop");
        editor.drag(crop, within(crop.area(), 0.1, 0.2), within(crop.area(), 0.4, 0.8));
        editor.drag(crop, within(crop.area(), 0.25, 0.5), within(crop.area(), 0.99, 0.5));
        editor.drag(crop, within(crop.area(), 0.7, 0.5), within(crop.area(), 0.6, 0.5));
        editor.click(editor.find<QCheckBox>("tile"), QPointF(8, 8));
        QVERIFY(editor.status().contains("noise mode"));
        const auto& result = editor.find<PictureView>("result");
        VERIFY_NEAR(result.picture().width(), 0.4 * 192, 2);
        QCOMPARE(result.area(), editor.find<PictureView>("photo").area());
        QCOMPARE_GT(result.picture().pixelColor(9, 9).blue(), 140);

        editor.push("accept");
        QVERIFY(editor.graph().tile && editor.document().isModified() && !editor.document().path());
        QCOMPARE(editor.window().current()->name(), "Untitled floor");
        Driver::waitFor([&] { return editor.window().findChild<PhotoDialog*>() == nullptr; });
    }

    void aPhotoThatWillNotDoIsExplained() {
        Driver editor(Driver::Start::Launch);
        const QTemporaryDir folder;
        QVERIFY(test::tiledPhoto(16, 16).save(folder.filePath("icon.png")));
        editor.willPickFile(folder.filePath("icon.png").toStdString());
        editor.click(editor.find<QPushButton>("start.photo"));
        Driver::waitFor([&] { return editor.find<PhotoDialog>().isIdle(); });
        VERIFY_CONTAINS(editor.find<QLabel>("error").text().toStdString(), "too small: it is 16 by 16 pixels");
        QVERIFY(!editor.find<QPushButton>("accept").isEnabled());
        editor.click(editor.find<QPushButton>("cancel"));
        QVERIFY(editor.window().current() == nullptr);
    }

    void aDrawnPatternBecomesNodes() {
        Studio editor(test::tiledPhoto(128, 128));
        editor.status();
        editor.choose("mode", "Regular");
        editor.choose("pattern", "Drawn");
        const auto& columns = editor.find<NumberField>("columns");
        Driver::waitFor([&] { return std::abs(columns.value() - 8) < 0.1; });
        auto& grid = editor.find<FrameView>("grid");
        const QRectF guessed = grid.frame();
        editor.drag(grid, within(grid.area(), 0.1, 0.1), within(grid.area(), 0.3, 0.3));
        VERIFY_NEAR(columns.value(), 5, 0.1);
        QTest::keyClick(grid.window()->windowHandle(), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(grid.frame(), guessed);
        editor.drag(grid, within(grid.area(), 3 / 32.0, 5 / 32.0), within(grid.area(), 7 / 32.0, 9 / 32.0));

        enterIn(editor, "columns", "8");
        enterIn(editor, "rows", "8");
        editor.choose("step", "Draw in it");
        auto& pad = editor.find<PathPad>();
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const QPointF from = pad.point(corner);
            editor.drag(pad, pad.toPixel(from),
                        pad.toPixel({from.x() < 0.5 ? 0.25 : 0.75, from.y() < 0.5 ? 0.25 : 0.75}));
        }
        QVERIFY(editor.status().contains("regular mode"));
        const QImage result = editor.find<PictureView>("result").picture();
        QCOMPARE_GT(result.pixelColor(68, 76).red(), result.pixelColor(76, 76).red() + 70);
        editor.push("accept");
        const auto points = std::get<PointList>(editor.graph().nodes.at("drawn_1").values.at("points"));
        VERIFY_NEAR(points.at(2).at(0), 0.75, 0.01);
    }

    void theFirstFrameHasTheSizeOfTheRepeat() {
        const Drawing bond{{{{{0.2, 0.2}, {0.8, 0.2}, {0.8, 0.8}, {0.2, 0.8}}}}, {}, 6, 10, 0.3};
        const DrawnPattern pattern = bond.patternOver({256, 192});
        QImage photo(256, 192, QImage::Format_Grayscale8);
        std::ranges::transform(pattern.picture, photo.bits(),
                               [](float tone) { return static_cast<uchar>(255 * tone); });
        const Drawing framed = Drawing().framedOn(photo);
        VERIFY_NEAR(framed.columns, 6, 0.1);
        VERIFY_NEAR(framed.rows, 10, 0.1);
        VERIFY_NEAR(framed.rowOffset, 0.3, 0.03);
    }

    void aDrawingsPictureIsWhatItsNodesGive() {
        const Drawing drawing{
            {{{{0.1, 0.1}, {0.9, 0.2, 0, -0.2, 0, 0.4}, {0.3, 0.9}}}, {{{0, 0.5}, {0.7, 0.4}}, false, 0.2, 0.5}},
            {0.13, 0.21},
            2.5,
            4,
            0.3};
        const Photo photo{192, 128};
        const DrawnPattern pattern = drawing.patternOver(photo);
        FieldSampler nodes({.nodes = pattern.nodes}, catalogue(), pattern.output);
        double error = 0;
        for (int y = 0; y < photo.height; ++y) {
            for (int x = 0; x < photo.width; ++x)
                error += std::abs(pattern.picture.at(y * photo.width + x) -
                                  nodes({(x + 0.5) / photo.width, (photo.height - y - 0.5) / photo.width, 0})[0]);
        }
        QCOMPARE_LT(error / photo.width / photo.height, 0.02);
    }
};

const Registration registration(runOnScreen<PhotoTest>);

} // namespace loom::test::photo_test

#include "photo_test.moc"
