#include "app/painter/spectrum_painter.h"

#include "app/preview/side_engine.h"
#include "app/widgets/background.h"
#include "app/widgets/chooser.h"
#include "app/widgets/form.h"
#include "app/widgets/theme.h"
#include "nodes/catalogue.h"

#include <QComboBox>
#include <QMouseEvent>
#include <QPainter>
#include <QScreen>
#include <QStyledItemDelegate>
#include <QToolButton>

#include <cmath>

namespace loom {
namespace {

/// An editable shader is compiled again only as the count of patches passes a multiple of this.
constexpr std::size_t budgetStep = 16;
constexpr int noiseSide = 384;

} // namespace

class SpectrumPainter::Pad : public SpectrumView {
public:
    explicit Pad(SpectrumPainter& owner) : SpectrumView("painted"), owner_(owner) {
        setMouseTracking(true);
        setCursor(Qt::CrossCursor);
        setContextMenuPolicy(Qt::PreventContextMenu);
    }

    void refresh() { setMap(owner_.painting_.map(), owner_.painting_.levels()); }
    void dropStroke() { brush_.reset(); }

protected:
    void mousePressEvent(QMouseEvent* event) override {
        if (brush_)
            return;
        brush_ = owner_.brush_;
        brush_->erases = brush_->erases != (event->button() == Qt::RightButton);
        owner_.painting_.beginStroke();
        pointer_ = event->position();
        mouseMoveEvent(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        if (brush_) {
            const QTransform toDisc = discOn(area()).inverted();
            owner_.painting_.extendStroke(toDisc.map(pointer_), toDisc.map(event->position()), *brush_);
            owner_.submit(false);
        }
        pointer_ = event->position();
        update();
    }

    void mouseReleaseEvent(QMouseEvent* /*event*/) override {
        if (std::exchange(brush_, std::nullopt))
            owner_.submit(true);
    }

    void leaveEvent(QEvent* /*event*/) override { update(); }

    void paintEvent(QPaintEvent* event) override {
        SpectrumView::paintEvent(event);
        if (!underMouse())
            return;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const double radius = owner_.brush_.radius * area().width() / 2;
        painter.setPen(theme::text);
        painter.drawEllipse(pointer_, radius, radius);
        painter.setPen(theme::dim);
        painter.drawEllipse(2 * area().center() - pointer_, radius, radius);
    }

private:
    SpectrumPainter& owner_;
    std::optional<Brush> brush_; ///< During a stroke.
    QPointF pointer_;
};

// As a tool, it leaves the window's shortcuts at work, and undo among them.
SpectrumPainter::SpectrumPainter(QWidget& owner)
    : QDialog(&owner, Qt::Tool), pad_(new Pad(*this)), count_(makeLabel({}, "heading")),
      extent_(makeLabel({}, "heading")),
      budget_(makeField("budget", 2 * budgetStep, {1, 128}, {1, limits::points}, true)), range_(new QComboBox),
      engine_(makeSideEngine(catalogue(), *this)) {
    setWindowTitle(tr("Paint the spectrum"));
    auto* views = new QGridLayout;
    const std::array<std::pair<QLabel*, QWidget*>, 3> columns{
        {{makeLabel(tr("Paint here"), "heading"), pad_}, {count_, achieved_}, {extent_, noise_}}};
    for (int column = 0; const auto& [title, view] : columns) {
        title->setAlignment(Qt::AlignCenter);
        title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        views->addWidget(title, 0, column);
        views->addWidget(view, 1, column);
        views->setColumnStretch(column++, 1);
    }
    auto* column = new QVBoxLayout(this);
    column->setSpacing(10);
    column->addLayout(views, 1);
    column->addLayout(makeControls());
    column->addWidget(makeParagraph(tr("Coarse detail is near the centre, and fine detail near the rim. Paint to the "
                                       "left and right makes upright streaks. The right button erases.")));
    resize(960, 450);
    // Over the canvas, which leaves the preview and the inspector in sight.
    const QRect room = owner.window()->geometry() & owner.screen()->availableGeometry();
    if (room.width() > width() && room.height() > height())
        move(room.bottomLeft() + QPoint(12, -height() - 40));
    pad_->setFocus();
    connect(&engine_, &PreviewEngine::drawn, this,
            [this](const Picture& picture) { noise_->setPicture(picture.layers.front()); });
}

QLayout* SpectrumPainter::makeControls() {
    auto* tool = new Chooser({tr("Paint"), tr("Erase")}, 400);
    tool->setObjectName("tool");
    auto* symmetry = new Chooser({tr("Point"), tr("Mirror"), tr("Ring")}, 400);
    symmetry->setObjectName("symmetry");
    QToolButton* clear = makeButton(tr("Clear"), tr("Erase the whole spectrum"));
    clear->setObjectName("clear");
    NumberField* size = makeField("size", brush_.radius, {0.02, 0.5}, {0.02, 1});
    NumberField* strength = makeField("strength", brush_.strength, {0.05, 1}, {0.01, 1});
    range_->setObjectName("range");
    range_->setItemDelegate(new QStyledItemDelegate(range_));
    for (int highest = 4; highest <= 4096; highest *= 2)
        range_->addItem(tr("%1 cycles per unit").arg(highest), highest);

    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(24);
    const std::array rows{
        makeRow(tr("Brush"), tr("What the left button does."), {tool, clear}),
        makeRow(tr("Symmetry"),
                tr("Every stroke is repeated through the centre. A mirror also repeats it left and right, and a ring "
                   "in every direction."),
                {symmetry}),
        makeRow(tr("Size"), tr("The brush's width, as a fraction of the picture's."), {size}),
        makeRow(tr("Strength"), tr("How much one stroke adds or erases."), {strength}),
        makeRow(tr("Up to"), tr("The frequency at the rim. Kernels beyond it are kept."), {range_}),
        makeRow(tr("Budget"), tr("The most kernels to use. More follow the paint better, and are slower."), {budget_})};
    for (int place = 0; QWidget * row : rows) {
        grid->addWidget(row, place % 2, place / 2);
        grid->setColumnStretch(place++ / 2, 1);
    }

    connect(tool, &Chooser::chosen, this, [this](int index) { brush_.erases = index == 1; });
    connect(symmetry, &Chooser::chosen, this,
            [this](int index) { brush_.symmetry = static_cast<Brush::Symmetry>(index); });
    connect(size, &NumberField::edited, this, [this](double value) { brush_.radius = value; });
    connect(strength, &NumberField::edited, this, [this](double value) { brush_.strength = value; });
    connect(clear, &QToolButton::clicked, this, [this] {
        painting_.clear();
        submit(true);
    });
    connect(range_, &QComboBox::activated, this, [this] { restart({range_->currentData().toDouble()}); });
    const auto sliding = std::make_shared<bool>(false);
    connect(budget_, &NumberField::edited, this, [this, sliding] { submit(!*sliding); });
    connect(budget_, &NumberField::dragging, this, [this, sliding](bool active) {
        *sliding = active;
        if (!active)
            submit(true);
    });
    return grid;
}

void SpectrumPainter::setNode(const Node& node, const PointList& rows, Envelope envelope) {
    const bool first = rows_.empty();
    const bool same = rows == rows_ && envelope == envelope_;
    const bool sameNoise = same && node.values == node_.values;
    node_ = node;
    rows_ = rows;
    envelope_ = envelope;
    if (!same) {
        const Kernels kernels = kernelsOf(rows);
        deviation_ = deviationOf(kernels) > 0 ? deviationOf(kernels) : deviation_;
        const std::size_t needed = (patchesOf(kernels).size() + budgetStep - 1) / budgetStep * budgetStep;
        budget_->setValue(std::max(budget_->value(), static_cast<double>(std::min(needed, limits::points))));
        restart(first ? FrequencyScale::holding(kernels) : painting_.map().scale);
    } else if (!sameNoise) {
        drawNoise();
    }
}

void SpectrumPainter::restart(FrequencyScale scale) {
    ++restarts_;
    waiting_.clear();
    pad_->dropStroke();
    setInStroke(false);
    scale.highest = std::min(scale.highest, range_->itemData(range_->count() - 1).toDouble());
    range_->setCurrentIndex(range_->findData(static_cast<int>(scale.highest)));
    painting_ = Painting(kernelsOf(rows_), envelope_, scale);
    pad_->refresh();
    showKernels(painting_.map());
    drawNoise();
}

void SpectrumPainter::submit(bool endsStroke) {
    pad_->refresh();
    if (!waiting_.empty() && !waiting_.back().endsStroke)
        waiting_.pop_back();
    waiting_.push_back({painting_, static_cast<std::size_t>(budget_->value()), endsStroke});
    workOnNext();
}

void SpectrumPainter::workOnNext() {
    if (working_ || waiting_.empty())
        return;
    working_ = true;
    const auto work = [this, draft = std::move(waiting_.front()), envelope = envelope_, deviation = deviation_,
                       restarts = restarts_] {
        const Kernels kernels = draft.painting.kernels(draft.budget, envelope);
        return [this, restarts, endsStroke = draft.endsStroke, rows = rowsOf(withDeviation(kernels, deviation)),
                achieved = SpectrumMap::of(kernels, envelope, draft.painting.map().scale)] {
            working_ = false;
            if (restarts == restarts_) {
                rows_ = rows;
                showKernels(achieved);
                setInStroke(true);
                emit edited(rows);
                if (endsStroke)
                    setInStroke(false);
            }
            workOnNext();
        };
    };
    waiting_.pop_front();
    runInBackground(*this, work, [this](const QString& reason) {
        working_ = false;
        restart(painting_.map().scale);
        count_->setText(reason);
    });
}

void SpectrumPainter::setInStroke(bool inStroke) {
    if (std::exchange(inStroke_, inStroke) != inStroke)
        emit dragging(inStroke);
}

void SpectrumPainter::showKernels(const SpectrumMap& achieved) {
    const Kernels kernels = kernelsOf(rows_);
    achieved_->setMap(achieved, painting_.levels());
    achieved_->setOutlines(kernels);
    count_->setText(tr("Achieved, with %1").arg(countOf(kernels)));
}

void SpectrumPainter::drawNoise() {
    Node flat{.type = node_.type, .values = node_.values};
    flat.values["dimensions"] = 2.0;
    flat.values["scale"] = 1.0;
    // A wave at the rim keeps three pixels.
    const double zoom = std::max(3 * painting_.map().scale.highest / noiseSide, 1.0);
    extent_->setText(zoom == 1 ? tr("Noise, over one unit") : tr("Noise, over 1/%1 of a unit").arg(zoom));
    engine_.request(std::make_shared<Graph>(Graph{.nodes = {{"noise", flat}}}),
                    {.frame = {.view = {.zoom = zoom}, .width = noiseSide, .height = noiseSide},
                     .probe = Wire{"noise"},
                     .filter = false});
}

} // namespace loom
