#include "app/photo/photo_dialog.h"

#include "app/photo/drawing_panel.h"
#include "app/photo/photo_frame.h"
#include "app/preview/side_engine.h"
#include "app/widgets/background.h"
#include "app/widgets/chooser.h"
#include "app/widgets/form.h"
#include "app/widgets/notice.h"
#include "app/widgets/plain_text.h"
#include "core/image/codecs/image_file.h"

#include <QCheckBox>
#include <QFileInfo>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QStackedWidget>
#include <QToolButton>

namespace loom {
namespace {

constexpr int barSteps = 1000;

void dimOutside(QPainter& painter, const FrameView& view) {
    QPainterPath outside;
    outside.addRect(view.area());
    outside.addRect(view.framePixels());
    painter.fillPath(outside, QColor(0, 0, 0, 160));
}

QString adviceOn(FitMode mode) {
    const std::array texts{PhotoDialog::tr("Picks whichever mode suits the photo."),
                           PhotoDialog::tr("For a surface with no order, such as bark, sand or grass."),
                           PhotoDialog::tr("For a pattern that repeats, such as a weave or bricks."),
                           PhotoDialog::tr("For patches of different materials, such as rust on metal.")};
    return texts.at(static_cast<std::size_t>(mode));
}

QString summaryOf(const Fit& fit) {
    return PhotoDialog::tr("Fitted in the %1 mode, with %2 nodes.")
        .arg(fitModeNames.at(static_cast<std::size_t>(fit.mode)))
        .arg(fit.graph.nodes.size());
}

QPushButton* makePushButton(const char* name, const QString& text) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    return button;
}

} // namespace

PhotoDialog::PhotoDialog(QWidget& window, const Registry& registry, const std::filesystem::path& path)
    : QDialog(&window), path_(path), fitter_(path), engine_(makeSideEngine(registry, *this)),
      crop_(new FrameView("crop", dimOutside)), drawing_(new DrawingPanel), advice_(makeParagraph({})),
      photoSlot_(new QStackedWidget), problem_(new Notice(result_)), status_(makeLabel({}, "hint")),
      bar_(new QProgressBar), stop_(makePushButton("stop", {})),
      accept_(makePushButton("accept", tr("Open as a graph"))) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("New from %1").arg(plainTitle(QFileInfo(path).fileName())));
    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(18);
    grid->addWidget(makeSide(), 0, 0, 2, 1);
    grid->addLayout(makeComparison(), 0, 1);
    grid->addLayout(makeFoot(), 1, 1);
    grid->setRowStretch(0, 1);
    resize(QSize(1380, 860).boundedTo(window.screen()->availableSize() - QSize(120, 70)));
    setFocus();

    connect(&fitter_, &PhotoFitter::photoRead, this, &PhotoDialog::showPhoto);
    connect(&fitter_, &PhotoFitter::fitted, this, &PhotoDialog::showFit);
    connect(&fitter_, &PhotoFitter::failed, this, &PhotoDialog::showError);
    connect(&engine_, &PreviewEngine::drawn, this, &PhotoDialog::showResult);
    connect(&engine_, &PreviewEngine::failed, this, [this](const Error& error) {
        if (stage_ == Stage::Drawing && engine_.isIdle())
            showError(sentence(toQt(error.message())));
    });
    connect(drawing_, &DrawingPanel::edited, this, &PhotoDialog::refit);
    refit();
}

void PhotoDialog::keyPressEvent(QKeyEvent* event) {
    // A stray Escape must not cost a drawing.
    if (!settings_.drawing || !event->matches(QKeySequence::Cancel))
        QDialog::keyPressEvent(event);
}

QWidget* PhotoDialog::makeSide() {
    QToolButton* whole = makeButton(tr("Whole photo"), tr("Undo the crop"));
    whole->setObjectName("whole");
    whole->setEnabled(false);
    crop_->setToolTip(plainTip(tr("Drag round the part to fit. Leave out whatever is not the material.")));
    crop_->setMaximumHeight(280);
    const auto cropTo = [this, whole](const QRectF& frame) {
        settings_.crop = frame;
        crop_->setFrame(frame);
        whole->setEnabled(frame != QRectF(0, 0, 1, 1));
        refit();
    };
    connect(crop_, &FrameView::edited, this, cropTo);
    connect(whole, &QToolButton::clicked, this, [cropTo] { cropTo({0, 0, 1, 1}); });

    auto* side = new QWidget;
    side->setFixedWidth(280);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    auto* head = new QHBoxLayout;
    head->addWidget(makeLabel(tr("Crop"), "heading"), 1);
    head->addWidget(whole);
    column->addLayout(head);
    column->addWidget(crop_, 1);
    addOptions(*column);
    column->addStretch();
    return side;
}

void PhotoDialog::addOptions(QBoxLayout& column) {
    const auto toggle = [this](const char* name, const QString& text, bool& setting) {
        auto* box = new QCheckBox(text);
        box->setObjectName(name);
        connect(box, &QCheckBox::clicked, this, [this, &setting](bool checked) {
            setting = checked;
            refit();
        });
        return box;
    };
    const auto choice = [this]<typename Kind>(const char* name, const QStringList& options, Kind& setting,
                                              int first = 0) {
        auto* chooser = new Chooser(options, 196);
        chooser->setObjectName(name);
        connect(chooser, &Chooser::chosen, this, [this, &setting, first](int index) {
            setting = static_cast<Kind>(first + index);
            refit();
        });
        return chooser;
    };
    QStringList modes;
    for (const char* name : fitModeNames)
        modes << labelOf(name);
    FitOptions& options = settings_.options;
    layersRow_ = makeRow(tr("Layers"), tr("How many materials the photo shows."),
                         {choice("layers", {"2", "3", "4"}, options.layers, 2)});
    regularRow_ = makeRow(tr("Pattern"), tr("The part that repeats is found as cosines, or drawn by you."),
                          {choice("pattern", {tr("Found"), tr("Drawn")}, drawn_)});
    for (QWidget* row : std::initializer_list<QWidget*>{
             makeRow(tr("Lighting"), tr("Divides out the slow changes of brightness that a lamp or a lens leaves."),
                     {toggle("even", tr("Even it out"), settings_.evenLighting)}),
             makeRow(tr("Kernel"),
                     tr("Gabor's kernel is a soft spot in the spectrum. The sinc is a box, and costs more."),
                     {choice("kernel", {tr("Gabor"), tr("Sinc")}, options.envelope)}),
             makeRow(tr("Solid"), tr("The noises fill space, so that a mesh needs no UVs. It is slower."),
                     {toggle("solid", tr("Fill space"), options.solid)}),
             makeRow(tr("Tile"), tr("The material repeats at the photo's width, for baking."),
                     {toggle("tile", tr("Repeat without seams"), options.tile)}),
             makeRow(tr("Mode"), tr("How the photo is taken apart."), {choice("mode", modes, options.mode)}),
             layersRow_, regularRow_, drawing_, advice_})
        column.addWidget(row);
}

QLayout* PhotoDialog::makeComparison() {
    photoSlot_->addWidget(photo_);
    photoSlot_->addWidget(&drawing_->view());
    auto* closeUp = new QCheckBox(tr("Close up"));
    closeUp->setObjectName("close up");
    closeUp->setToolTip(plainTip(tr("Shows the middle of both pictures, three times as large.")));
    connect(closeUp, &QCheckBox::toggled, this, [this](bool checked) {
        const double times = checked ? 3 : 1;
        photo_->setMagnification(times);
        drawing_->setMagnification(times);
        result_->setMagnification(times);
    });

    auto* grid = new QGridLayout;
    const std::array<std::tuple<QString, QWidget*, QWidget*>, 2> columns{
        {{tr("Photo"), photoSlot_, photoSpectrum_}, {tr("Result"), result_, resultSpectrum_}}};
    for (int column = 0; const auto& [title, picture, spectrum] : columns) {
        picture->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        spectrum->setToolTip(plainTip(tr("The spectrum: coarse detail is near the centre, and fine detail near the "
                                         "rim. The numbers are cycles across the photo's width.")));
        grid->addWidget(makeLabel(title, "heading"), 0, column, Qt::AlignCenter);
        grid->addWidget(picture, 1, column);
        grid->addWidget(spectrum, 2, column);
        QLabel* caption = makeLabel(tr("Spectrum"), "hint");
        caption->setIndent(24);
        grid->addWidget(caption, 2, column, Qt::AlignLeft | Qt::AlignTop);
        grid->setColumnStretch(column++, 1);
    }
    grid->addWidget(closeUp, 0, 1, Qt::AlignRight);
    grid->setRowStretch(1, 2);
    grid->setRowStretch(2, 1);
    return grid;
}

QLayout* PhotoDialog::makeFoot() {
    QPushButton* cancel = makePushButton("cancel", tr("Cancel"));
    accept_->setDefault(true);
    problem_->setObjectName("error");
    status_->setObjectName("status");
    bar_->setTextVisible(false);
    bar_->setFixedWidth(160);
    auto* ticks = new QTimer(this);
    connect(ticks, &QTimer::timeout, this, [this] {
        bar_->setValue(stage_ == Stage::Fitting ? qRound(barSteps * fitter_.fraction().value_or(0)) : barSteps);
    });
    bar_->setMaximum(barSteps);
    ticks->start(50);
    connect(stop_, &QPushButton::clicked, this, [this] { stage_ == Stage::Stopped ? refit() : stop(); });
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(accept_, &QPushButton::clicked, this, [this] {
        accept();
        emit made(fit_->graph);
    });

    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    row->addWidget(status_);
    row->addWidget(bar_);
    row->addWidget(stop_);
    row->addStretch();
    row->addWidget(cancel);
    row->addWidget(accept_);
    return row;
}

void PhotoDialog::refit() {
    const FitMode mode = settings_.options.mode;
    const bool drawn = drawn_ && mode == FitMode::Regular;
    layersRow_->setVisible(mode == FitMode::Layered);
    regularRow_->setVisible(mode == FitMode::Regular);
    advice_->setText(adviceOn(mode));
    advice_->setVisible(!drawn);
    photoSlot_->setCurrentIndex(drawn ? 1 : 0);
    drawing_->setVisible(drawn);
    drawing_->setTiling(settings_.options.tile);
    settings_.drawing = drawn ? std::optional(drawing_->drawing()) : std::nullopt;

    if (stage_ == Stage::Drawing)
        interrupt(engine_);
    fit_.reset();
    result_->setFaded(true);
    resultSpectrum_->setFaded(true);
    fitter_.request(settings_);
    enter(Stage::Fitting, tr("Fitting…"));
}

void PhotoDialog::stop() {
    fitter_.stop();
    interrupt(engine_);
    enter(Stage::Stopped, tr("Stopped."));
}

void PhotoDialog::enter(Stage stage, const QString& status) {
    stage_ = stage;
    status_->setText(status);
    problem_->say({});
    bar_->setVisible(!isIdle());
    stop_->setVisible(!isIdle() || stage == Stage::Stopped);
    stop_->setText(stage == Stage::Stopped ? tr("Fit again") : tr("Stop"));
    accept_->setEnabled(fit_.has_value());
}

void PhotoDialog::showPhoto(const QImage& picture, const SpectrumMap& spectrum) {
    if (crop_->picture().isNull())
        crop_->setPicture(picture);
    photo_->setPicture(picture);
    drawing_->setPhoto(picture);
    levels_ = {spectrum.peak(), 3000};
    photoSpectrum_->setMap(spectrum, levels_);
}

void PhotoDialog::showFit(const Fit& fit) {
    fit_ = fit;
    enter(Stage::Drawing, tr("Drawing…"));
    // The filter would blur it beyond what the camera has done already.
    engine_.request(std::make_shared<Graph>(fit.graph),
                    {.frame = frameOfPhoto(photo_->picture().width(), photo_->picture().height()), .filter = false});
}

void PhotoDialog::showResult(const Picture& picture) {
    if (stage_ != Stage::Drawing)
        return;
    const QImage image = picture.layers.front();
    result_->setPicture(image);
    if (!picture.finished || !engine_.isIdle())
        return;
    const auto measure = [this, image] {
        return [this, image, spectrum = SpectrumMap::of(image)] {
            if (stage_ != Stage::Drawing || result_->picture().cacheKey() != image.cacheKey() || !engine_.isIdle())
                return;
            resultSpectrum_->setMap(spectrum, levels_);
            enter(Stage::Done, summaryOf(*fit_));
        };
    };
    runInBackground(*this, measure, [this](const QString& reason) { showError(reason); });
}

void PhotoDialog::showError(const QString& reason) {
    enter(Stage::Failed, fit_ ? summaryOf(*fit_) : tr("Nothing was fitted."));
    problem_->say(reason.endsWith('.') ? reason : reason + '.');
    if (!crop_->picture().isNull())
        return;
    // A part of it may do, though the whole does not.
    const auto readWhole = [this, path = path_] {
        const QSize size(Photo::mostSide, Photo::mostSide);
        return [this, whole = readImage(path, Encoding::Srgb, size).scaled(size, Qt::KeepAspectRatio)] {
            crop_->setPicture(whole);
        };
    };
    runInBackground(*this, readWhole, [](const QString&) {});
}

} // namespace loom
