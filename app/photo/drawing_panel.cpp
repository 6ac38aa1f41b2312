#include "app/photo/drawing_panel.h"

#include "app/widgets/background.h"
#include "app/widgets/chooser.h"
#include "app/widgets/form.h"
#include "app/widgets/path_pad.h"
#include "app/widgets/picture_view.h"
#include "app/widgets/popup.h"
#include "app/widgets/theme.h"

#include <QComboBox>
#include <QMenu>
#include <QPainter>
#include <QShortcut>
#include <QStackedWidget>
#include <QStyledItemDelegate>
#include <QToolButton>

#include <algorithm>

namespace loom {
namespace {

constexpr double mostRepeats = 256;
constexpr std::size_t mostShapes = 16;

Drawing::Shape box() {
    return {{{0.15, 0.15}, {0.85, 0.15}, {0.85, 0.85}, {0.15, 0.85}}};
}

} // namespace

/// One cell, magnified, with a little of the photo round it.
class DrawingPanel::Pad : public PathPad {
public:
    explicit Pad(const DrawingPanel& owner) : owner_(owner) {
        setMinimumSize(0, 0);
        setMaximumHeight(QWIDGETSIZE_MAX);
    }

protected:
    QRectF frame() const override {
        QRectF cell({}, owner_.drawing().cell().size().scaled(0.8 * QSizeF(size()), Qt::KeepAspectRatio));
        cell.moveCenter(QRectF(rect()).center());
        return cell;
    }

    void fitView() override { setSpans({0, 1}, {0, 1}); }

    void paintGround(QPainter& painter) const override {
        const QRectF cell = owner_.drawing().cell();
        const double scale = frame().width() / cell.width();
        const QRectF photo(frame().left() - cell.left() * scale,
                           frame().bottom() + (cell.top() - owner_.aspect()) * scale, scale, owner_.aspect() * scale);
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing, false);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.fillRect(rect(), theme::canvas);
        painter.drawImage(photo, owner_.grid_->picture());
        painter.setPen(QPen(theme::text, 1, Qt::DashLine));
        painter.drawRect(frame());
        owner_.paintOver(painter, photo);
        painter.restore();
    }

private:
    const DrawingPanel& owner_;
};

DrawingPanel::DrawingPanel()
    : views_(new QStackedWidget),
      grid_(new FrameView("grid",
                          [this](QPainter& painter, const FrameView& view) { paintOver(painter, view.extent()); })),
      pad_(new Pad(*this)), list_(new QComboBox) {
    views_->addWidget(grid_);
    views_->addWidget(pad_);
    auto* step = new Chooser({tr("Frame a repeat"), tr("Draw in it")}, 400);
    step->setObjectName("step");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(step);
    auto* pages = new QStackedWidget;
    for (const auto addRows : {&DrawingPanel::addGridRows, &DrawingPanel::addShapeRows}) {
        auto* page = new QWidget;
        auto* rows = new QVBoxLayout(page);
        rows->setContentsMargins({});
        (this->*addRows)(*rows);
        pages->addWidget(page);
    }
    pages->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    column->addWidget(pages);
    drawing_.shapes = {box()};
    refresh();

    new QShortcut(QKeySequence::Undo, this, [this] { travel(past_, future_); });
    new QShortcut(QKeySequence::Redo, this, [this] { travel(future_, past_); });
    connect(grid_, &FrameView::dragging, this, &DrawingPanel::setDragging);
    connect(pad_, &PointPad::dragging, this, &DrawingPanel::setDragging);
    connect(step, &Chooser::chosen, views_, &QStackedWidget::setCurrentIndex);
    connect(step, &Chooser::chosen, pages, &QStackedWidget::setCurrentIndex);
    connect(grid_, &FrameView::edited, this, [this](const QRectF& frame) {
        const auto repeats = [](double length) { return std::min(roundTo(1 / length, 0.01), mostRepeats); };
        drawing_.origin = {roundTo(frame.left(), 1e-4), roundTo((1 - frame.bottom()) * aspect(), 1e-4)};
        drawing_.columns = repeats(frame.width());
        drawing_.rows = repeats(frame.height() * aspect());
        publish();
    });
    connect(pad_, &PointPad::edited, this, [this](const PointList& points) {
        shape().points = points;
        publish();
    });
}

QWidget& DrawingPanel::view() {
    return *views_;
}

void DrawingPanel::setPhoto(const QImage& photo) {
    grid_->setPicture(photo);
    refresh();
    guessFrame();
}

void DrawingPanel::setMagnification(double times) {
    grid_->setMagnification(times);
}

void DrawingPanel::showEvent(QShowEvent* /*event*/) {
    guessFrame();
}

// It never overrules the artist.
void DrawingPanel::guessFrame() {
    if (!isVisible() || !past_.empty() || grid_->picture().isNull())
        return;
    const auto guess = [this, drawing = drawing_, photo = grid_->picture()] {
        return [this, photo, framed = drawing.framedOn(photo)] {
            if (!past_.empty() || photo.cacheKey() != grid_->picture().cacheKey())
                return;
            drawing_ = framed;
            refresh();
            emit edited();
        };
    };
    runInBackground(*this, guess, [](const QString&) {});
}

void DrawingPanel::setTiling(bool tiles) {
    tiles_ = tiles;
    refresh();
}

void DrawingPanel::addGridRows(QBoxLayout& column) {
    column.addWidget(
        makeRow(tr("Columns"), tr("The repeats across the photo's width."),
                {makeNumber("columns", 1, 16, mostRepeats, [this]() -> double& { return drawing_.columns; })}));
    column.addWidget(makeRow(tr("Rows"), tr("The repeats upwards, in a length as great as the photo's width."),
                             {makeNumber("rows", 1, 16, mostRepeats, [this]() -> double& { return drawing_.rows; })}));
    column.addWidget(makeRow(tr("Row offset"), tr("How far each row is shifted from the last. 0.5 is as bricks are."),
                             {makeNumber("row offset", 0, 1, 1, [this]() -> double& { return drawing_.rowOffset; })}));
    column.addWidget(makeParagraph(tr("Drag the frame round one repeat, until its copies line up with the photo.")));
}

void DrawingPanel::addShapeRows(QBoxLayout& column) {
    list_->setObjectName("shapes");
    list_->setItemDelegate(new QStyledItemDelegate(list_));
    QToolButton* add = makeMenuButton(tr("Add"), tr("Add a shape over the others"));
    QToolButton* remove = makeButton("−", tr("Remove this shape"));
    add->setObjectName("add shape");
    remove->setObjectName("remove shape");
    QWidget* width = makeNumber("stroke width", 0.005, 0.5, 1, [this]() -> double& { return shape().width; });
    column.addWidget(makeRow(tr("Shape"), tr("The one whose points are shown."), {list_, add, remove}));
    column.addWidget(makeRow(tr("Tone"), tr("Parts of the same tone get the same colour. The ground is 0."),
                             {makeNumber("tone", 0, 1, 1, [this]() -> double& { return shape().tone; })}));
    column.addWidget(makeRow(tr("Width"), tr("Of a stroke, as a fraction of the repeat."), {width}));
    column.addWidget(
        makeParagraph(tr("Click to add a point, double-click to make it smooth, and right-click to remove it.")));

    addMenu(*add, [this](QMenu& menu) {
        menu.addAction(tr("&Closed shape"), this, [this] { addShape(box()); });
        menu.addAction(tr("&Stroke"), this, [this] { addShape({{{0, 0.5}, {1, 0.5}}, false}); });
    });
    connect(list_, &QComboBox::activated, this, [this](int index) {
        current_ = index;
        refresh();
    });
    connect(remove, &QToolButton::clicked, this, [this] {
        drawing_.shapes.erase(drawing_.shapes.begin() + list_->currentIndex());
        publish();
    });
    refreshers_.emplace_back([=, this] {
        add->setEnabled(drawing_.shapes.size() < mostShapes);
        remove->setEnabled(drawing_.shapes.size() > 1);
        width->parentWidget()->setEnabled(!shape().filled);
    });
}

QWidget* DrawingPanel::makeNumber(const char* name, double least, double usual, double most,
                                  std::function<double&()> number) {
    NumberField* field = makeField(name, least, {least, usual}, {least, most});
    connect(field, &NumberField::edited, this, [this, number](double value) {
        number() = value;
        publish();
    });
    connect(field, &NumberField::dragging, this, &DrawingPanel::setDragging);
    refreshers_.emplace_back([field, number = std::move(number)] { field->setValue(number()); });
    return field;
}

void DrawingPanel::addShape(Drawing::Shape shape) {
    drawing_.shapes.push_back(std::move(shape));
    current_ = drawing_.shapes.size() - 1;
    publish();
}

Drawing::Shape& DrawingPanel::shape() {
    return drawing_.shapes.at(current_);
}

double DrawingPanel::aspect() const {
    const QImage& photo = grid_->picture();
    return photo.isNull() ? 1 : static_cast<double>(photo.height()) / photo.width();
}

void DrawingPanel::paintOver(QPainter& painter, const QRectF& pixels) const {
    const QTransform toPixels(pixels.width(), 0, 0, -pixels.width(), pixels.left(), pixels.bottom());
    const QRectF area = toPixels.inverted().mapRect(pixels & QRectF(views_->rect()));
    painter.setTransform(toPixels, true);
    painter.setOpacity(views_->currentWidget() == grid_ ? 0.2 : 0.35);
    drawing().paint(painter, area);
    painter.setOpacity(1);
    painter.setPen(QPen(theme::accent.lighter(130), 0));
    painter.drawLines(drawing().wallsIn(area));
}

void DrawingPanel::refresh() {
    shown_ = drawing_;
    current_ = std::min(current_, drawing_.shapes.size() - 1);
    list_->clear();
    for (const Drawing::Shape& each : drawing_.shapes)
        list_->addItem((each.filled ? tr("%1: closed") : tr("%1: stroke")).arg(list_->count() + 1));
    list_->setCurrentIndex(static_cast<int>(current_));
    const QRectF cell = drawing().cell();
    grid_->setFrame({cell.left(), 1 - cell.bottom() / aspect(), cell.width(), cell.height() / aspect()});
    pad_->setClosed(shape().filled);
    pad_->setPoints(shape().points);
    for (const auto& refresher : refreshers_)
        refresher();
}

void DrawingPanel::publish() {
    if (!std::exchange(stepIsOpen_, dragging_))
        past_.push_back(shown_);
    future_.clear();
    refresh();
    emit edited();
}

void DrawingPanel::setDragging(bool dragging) {
    dragging_ = dragging;
    stepIsOpen_ = false;
}

void DrawingPanel::travel(std::vector<Drawing>& from, std::vector<Drawing>& to) {
    if (from.empty() || dragging_)
        return;
    to.push_back(std::exchange(drawing_, from.back()));
    from.pop_back();
    refresh();
    emit edited();
}

} // namespace loom
