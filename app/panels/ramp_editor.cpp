#include "app/panels/editors.h"
#include "app/ramp_presets.h"
#include "app/widgets/background.h"
#include "app/widgets/color_field.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/number_field.h"
#include "app/widgets/popup.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPainter>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

class RampEditor : public ValueEditor {
public:
    RampEditor() {
        QToolButton* presets = makeMenuButton(tr("Presets"), tr("Replace the stops with a ready ramp"));
        presets->setObjectName("presets");
        QToolButton* tools = makeMenuButton(tr("Tools"), tr("Rearrange the stops, or take them from a file"));
        tools->setObjectName("ramp tools");
        firstLine().addStretch();
        firstLine().addWidget(presets);
        firstLine().addWidget(tools);
        connect(presets, &QToolButton::clicked, this, &RampEditor::offerPresets);
        addMenu(*tools, [this](QMenu& menu) { fillTools(menu); });
        addBelow(watched(bar_));
        connect(bar_, &GradientBar::edited, this, [this](const Stops& stops) { emit edited(stops); });
        addStopFields();
        problem_->setObjectName("error");
        addBelow(problem_);
        connect(this, &ValueEditor::edited, problem_, &QWidget::hide);
    }

    void setOwner(const Graph& graph, const Node& node, const NodeType& type) override {
        folder_ = toQt(graph.folder);
        interpolation_ = interpolationOf(node, type);
    }

    void setDistribution(const Distribution* distribution) override {
        bar_->setDistribution(distribution != nullptr ? std::optional(*distribution) : std::nullopt);
    }

    void setValue(const Literal& value) override { bar_->setGradient({std::get<Stops>(value), interpolation_}); }

private:
    void addStopFields() {
        auto* position = watched(new NumberField({0, 1}, {}));
        auto* color = watched(new ColorField);
        auto* alpha = watched(new NumberField({0, 1}, {0, 1}));
        QToolButton* add = makeButton("+", tr("Add a stop"));
        QToolButton* remove = makeButton("−", tr("Remove this stop"));
        position->setToolTip(tr("Where the stop lies, in the units of the input. It may be below 0 or above 1."));
        alpha->setToolTip(tr("What the node's alpha output gives at this stop."));
        alpha->setObjectName("alpha");
        addLine(tr("Position"), {position, add, remove});
        addLine(tr("Colour"), {color});
        addLine(tr("Alpha"), {alpha});

        connect(bar_, &GradientBar::currentChanged, this, [=, this] {
            position->setValue(bar_->current().at);
            position->setSlider(bar_->span());
            color->setColor(bar_->current().color);
            alpha->setValue(bar_->current().color.alpha);
            remove->setEnabled(bar_->gradient().stops.size() > 1);
        });
        connect(bar_, &GradientBar::activated, color, &ColorField::openPicker);
        connect(add, &QToolButton::clicked, bar_, &GradientBar::addInGap);
        connect(remove, &QToolButton::clicked, bar_, &GradientBar::removeCurrent);
        connect(position, &NumberField::edited, this, [this](double at) { bar_->changeCurrent({at, currentColor()}); });
        connect(color, &ColorField::edited, this, &RampEditor::recolor);
        connect(alpha, &NumberField::edited, this, [this](double to) {
            Color faded = currentColor();
            faded.alpha = to;
            recolor(faded);
        });
    }

    Color currentColor() const { return bar_->current().color; }
    void recolor(const Color& color) { bar_->changeCurrent({bar_->current().at, color}); }

    void fillTools(QMenu& menu) {
        menu.addAction(tr("&Reverse"), this, &RampEditor::reverse);
        menu.addAction(tr("&Distribute evenly"), this, &RampEditor::distribute);
        menu.addSeparator();
        const QString images = tr("Images (*.png *.jpg *.jpeg *.bmp *.tga *.tif *.tiff *.webp)");
        addImport(menu, tr("&Import a gradient or a palette…"), tr("GIMP gradients and palettes (*.ggr *.gpl)"),
                  importRamp);
        addImport(menu, tr("Sample &along an image…"), images,
                  [](const auto& path) { return RampSettings{stopsAlongImage(path)}; });
        addImport(menu, tr("Sample an image from dark to &light…"), images,
                  [](const auto& path) { return RampSettings{stopsByLuminance(path)}; });
    }

    using Reader = RampSettings (*)(const std::filesystem::path&);

    void addImport(QMenu& menu, const QString& name, const QString& filter, Reader read) {
        // Queued, so that the menu has gone before the dialog runs its own event loop.
        connect(
            menu.addAction(name), &QAction::triggered, this,
            [=, this] {
                askForFile(*this, tr("Take a ramp from a file"), folder_, filter + tr(";;All files (*)"),
                           [=, this](const QString& file) { importFile(file, read); });
            },
            Qt::QueuedConnection);
    }

    void importFile(const QString& file, Reader read) {
        const auto work = [=, this] { return [this, ramp = read(file.toStdString())] { apply(ramp); }; };
        runInBackground(*this, work, [this, file](const QString& reason) {
            problem_->setText(tr("%1 cannot be used. %2").arg(QFileInfo(file).fileName(), reason));
            problem_->show();
        });
    }

    void offerPresets() {
        constexpr QSize swatch(84, 22);
        constexpr QSize cell(96, 50);
        QListWidget* list = makeListPopup(*this, [this](int row) { apply(rampPresets().at(row).ramp); });
        list->setViewMode(QListView::IconMode);
        list->setMovement(QListView::Static);
        list->setFont(theme::font(11));
        list->setIconSize(swatch);
        list->setGridSize(cell);
        for (const auto& [name, ramp] : rampPresets()) {
            QPixmap picture(swatch * devicePixelRatioF());
            picture.setDevicePixelRatio(devicePixelRatioF());
            picture.fill(Qt::transparent);
            QPainter painter(&picture);
            paintGradient(painter, QRect({}, swatch), {ramp.stops, ramp.interpolation}, {0, 1});
            painter.end();
            QIcon icon(picture);
            icon.addPixmap(picture, QIcon::Selected); // Qt would tint it.
            list->addItem(new QListWidgetItem(icon, toQt(name)));
        }
        list->setFixedSize(3 * cell.width() + 16, (list->count() + 2) / 3 * cell.height() + 4);
        showPopup(*list->parentWidget(), mapToGlobal(QPoint(width() - list->width(), 28)));
    }

    /// Over the same values of the input as the stops that it replaces, so that a fitted ramp stays fitted.
    void apply(RampSettings ramp) {
        const Stops old = sortedStops();
        Bounds used{old.front().at, old.back().at};
        if (used.low == used.high)
            used = bar_->span();
        else if (interpolation_ == Interpolation::Constant) // The last colour has a band too.
            used.high =
                std::min(used.high + (used.high - used.low) / static_cast<double>(old.size() - 1), bar_->span().high);
        for (Stop& stop : ramp.stops)
            stop.at = roundTo(std::lerp(used.low, used.high, stop.at), dragStep(used.high - used.low) / 1000);
        emit dragging(true);
        emit edited(ramp.stops);
        emit siblingEdited("interpolation",
                           std::string(interpolationNames.at(static_cast<std::size_t>(ramp.interpolation))));
        emit dragging(false);
    }

    Stops sortedStops() const {
        Stops stops = bar_->gradient().stops;
        std::ranges::stable_sort(stops, {}, &Stop::at);
        return stops;
    }

    void reverse() {
        Stops stops = sortedStops();
        const double ends = stops.front().at + stops.back().at;
        std::ranges::reverse(stops);
        for (Stop& stop : stops)
            stop.at = roundTo(ends - stop.at, 1e-9);
        emit edited(stops);
    }

    void distribute() {
        Stops stops = sortedStops();
        const Axis axis{{stops.front().at, stops.back().at}, 0, static_cast<double>(stops.size() - 1)};
        for (std::size_t index = 1; index + 1 < stops.size(); ++index)
            stops[index].at = axis.rounded(axis.toValue(static_cast<double>(index)));
        emit edited(stops);
    }

    GradientBar* bar_ = new GradientBar;
    QLabel* problem_ = makeWarning(theme::error);
    QString folder_;
    Interpolation interpolation_ = Interpolation::Linear;
};

} // namespace

ValueEditor* makeRampEditor() {
    return new RampEditor;
}

} // namespace loom
