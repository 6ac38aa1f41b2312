#include "app/widgets/point_pad.h"

#include "app/widgets/theme.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace loom {

void PointPad::setPoints(PointList points) {
    points_ = std::move(points);
    current_ = std::min(current_, points_.size() - 1);
    if (!isDragging())
        fitView();
    update();
    emit currentChanged();
}

void PointPad::removeCurrent() {
    if (points_.size() == 1)
        return;
    PointList rest = points_;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(current_));
    publish(rest, current_ == 0 ? 0 : current_ - 1);
}

Axis PointPad::across() const {
    return {spanX_, frame().left(), frame().right()};
}

Axis PointPad::upwards() const {
    return {spanY_, frame().bottom(), frame().top()};
}

QPointF PointPad::toPixel(QPointF value) const {
    return {across().toPixel(value.x()), upwards().toPixel(value.y())};
}

bool PointPad::pick(QPointF pixel) {
    const auto distance = [&](std::size_t index) { return QLineF(shownAt(index), pixel).length(); };
    std::size_t nearest = current_;
    for (std::size_t index = 0; index < points_.size(); ++index)
        if (distance(index) < distance(nearest))
            nearest = index;
    if (distance(nearest) > reach)
        return false;
    current_ = nearest;
    return true;
}

void PointPad::setSpans(Bounds x, Bounds y) {
    spanX_ = x;
    spanY_ = y;
}

QPointF PointPad::toValue(QPointF pixel) const {
    const auto along = [](const Axis& axis, double at) {
        return std::clamp(axis.rounded(axis.toValue(at)), axis.span.low, axis.span.high);
    };
    return {along(across(), pixel.x()), along(upwards(), pixel.y())};
}

void PointPad::publish(const PointList& points, std::size_t current) {
    current_ = current;
    setPoints(points);
    emit edited(points);
}

void PointPad::paintGrid(QPainter& painter, const QRectF& area) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const double fraction : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        painter.setPen(QColor(255, 255, 255, fraction == 0 || fraction == 1 ? 44 : 16));
        const double x = std::lerp(area.left(), area.right(), fraction);
        const double y = std::lerp(area.top(), area.bottom(), fraction);
        painter.drawLine(QLineF(x, area.top(), x, area.bottom()));
        painter.drawLine(QLineF(area.left(), y, area.right(), y));
    }
    painter.restore();
}

void PointPad::paintPoints(QPainter& painter) const {
    painter.setPen(QPen(theme::text, 1.5));
    painter.setBrush(theme::canvas);
    for (std::size_t index = 0; index < points_.size(); ++index)
        painter.drawEllipse(shownAt(index), 4, 4);
    painter.setBrush(theme::accent);
    painter.drawEllipse(shownAt(current_), 5, 5);
}

QPointF PointPad::shownAt(std::size_t index) const {
    return toPixel({std::clamp(points_[index][0], spanX_.low, spanX_.high),
                    std::clamp(points_[index][1], spanY_.low, spanY_.high)});
}

} // namespace loom
