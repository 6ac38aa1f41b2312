#include "app/widgets/swatch_grid.h"

#include "app/widgets/swatch.h"
#include "app/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <numeric>

namespace loom {
namespace {

Swatches transposed(const Swatches& rows) {
    Swatches columns(rows[0].size());
    for (const std::vector<Color>& row : rows)
        for (std::size_t x = 0; x < row.size(); ++x)
            columns[x].push_back(row[x]);
    return columns;
}

void addRowAfter(Swatches& rows, int index) {
    std::vector<Color> added = rows[index];
    const std::vector<Color>& next = rows[std::min<std::size_t>(index + 1, rows.size() - 1)];
    for (std::size_t x = 0; x < added.size(); ++x)
        for (const auto part : {&Color::red, &Color::green, &Color::blue, &Color::alpha})
            added[x].*part = std::midpoint(added[x].*part, next[x].*part);
    rows.insert(rows.begin() + index + 1, added);
}

} // namespace

SwatchGrid::SwatchGrid() {
    setFocusPolicy(Qt::StrongFocus);
    setToolTip(tr("Click a colour to select it, and double-click to change it."));
}

void SwatchGrid::setSwatches(Swatches rows) {
    rows_ = std::move(rows);
    setFixedHeight(std::min(32 * static_cast<int>(rows_.size()), 208));
    select(current_);
}

void SwatchGrid::changeCurrent(const Color& color) {
    Swatches rows = rows_;
    rows[current_.y()][current_.x()] = color;
    publish(rows, current_);
}

std::size_t SwatchGrid::count(Qt::Orientation lines) const {
    return lines == Qt::Horizontal ? rows_.size() : rows_[0].size();
}

void SwatchGrid::addLine(Qt::Orientation line) {
    const bool row = line == Qt::Horizontal;
    Swatches lines = row ? rows_ : transposed(rows_);
    addRowAfter(lines, row ? current_.y() : current_.x());
    publish(row ? lines : transposed(lines), current_ + (row ? QPoint(0, 1) : QPoint(1, 0)));
}

void SwatchGrid::removeLine(Qt::Orientation line) {
    if (count(line) == 1)
        return;
    const bool row = line == Qt::Horizontal;
    Swatches lines = row ? rows_ : transposed(rows_);
    lines.erase(lines.begin() + (row ? current_.y() : current_.x()));
    publish(row ? lines : transposed(lines), current_);
}

QRectF SwatchGrid::cellAt(QPoint cell) const {
    const QSizeF size(width() / static_cast<double>(count(Qt::Vertical)),
                      height() / static_cast<double>(count(Qt::Horizontal)));
    return {QPointF(cell.x() * size.width(), cell.y() * size.height()), size};
}

void SwatchGrid::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (int y = 0; y < std::ssize(rows_); ++y)
        for (int x = 0; x < std::ssize(rows_[y]); ++x)
            paintSwatch(painter, cellAt({x, y}).adjusted(1, 1, -1, -1), rows_[y][x]);
    // Two rings, so that one of them shows against any colour.
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::edge, 2));
    painter.drawRoundedRect(cellAt(current_).adjusted(2.5, 2.5, -2.5, -2.5), 2, 2);
    painter.setPen(QPen(theme::accent, 2));
    painter.drawRoundedRect(cellAt(current_).adjusted(1, 1, -1, -1), 3, 3);
}

void SwatchGrid::mousePressEvent(QMouseEvent* event) {
    const QSizeF size = cellAt({}).size();
    select({static_cast<int>(event->position().x() / size.width()),
            static_cast<int>(event->position().y() / size.height())});
}

void SwatchGrid::mouseDoubleClickEvent(QMouseEvent* event) {
    mousePressEvent(event);
    if (event->button() == Qt::LeftButton)
        emit activated();
}

void SwatchGrid::keyPressEvent(QKeyEvent* event) {
    const auto pressed = [event](Qt::Key key) { return event->key() == key ? 1 : 0; };
    const QPoint step(pressed(Qt::Key_Right) - pressed(Qt::Key_Left), pressed(Qt::Key_Down) - pressed(Qt::Key_Up));
    if (step.isNull())
        QWidget::keyPressEvent(event);
    else
        select(current_ + step);
}

void SwatchGrid::select(QPoint cell) {
    current_ = {std::clamp(cell.x(), 0, static_cast<int>(count(Qt::Vertical)) - 1),
                std::clamp(cell.y(), 0, static_cast<int>(count(Qt::Horizontal)) - 1)};
    update();
    emit currentChanged();
}

void SwatchGrid::publish(const Swatches& rows, QPoint current) {
    current_ = current;
    setSwatches(rows);
    emit edited(rows);
}

} // namespace loom
