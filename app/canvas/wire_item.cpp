#include "app/canvas/wire_item.h"

#include <QPainter>
#include <QPainterPath>
#include <QStyleOptionGraphicsItem>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

QPointF nearestOn(const QLineF& segment, QPointF point) {
    const QPointF run = segment.p2() - segment.p1();
    const double along = QPointF::dotProduct(point - segment.p1(), run) / std::max(QPointF::dotProduct(run, run), 1e-9);
    return segment.pointAt(std::clamp(along, 0.0, 1.0));
}

} // namespace

void WireItem::setEnds(QPointF from, QPointF to) {
    if (!points_.isEmpty() && points_.first() == from && points_.last() == to)
        return;
    // A wire leaves and arrives level. One that runs backwards or steeply needs more room to turn.
    const QPointF run = to - from;
    const double turn = std::min(std::hypot(run.x(), run.y()) * 0.35, 120.0);
    const QPointF pull(std::max(run.x() / 2, turn), 0);
    QPainterPath curve(from);
    curve.cubicTo(from + pull, to - pull, to);

    prepareGeometryChange();
    // Flattened at a large scale, so that it stays smooth up close.
    constexpr double scale = 4;
    const QPolygonF flat = curve.toSubpathPolygons(QTransform::fromScale(scale, scale)).value(0);
    points_ = QTransform::fromScale(1 / scale, 1 / scale).map(flat);
    bounds_ = points_.boundingRect().adjusted(-2, -2, 2, 2);
}

void WireItem::setStyle(const QColor& color, bool bold) {
    if (color == color_ && bold == bold_)
        return;
    color_ = color;
    bold_ = bold;
    update();
}

std::optional<double> WireItem::distanceWithin(const QRectF& area, QPointF point) const {
    std::optional<double> least;
    if (!bounds_.intersects(area))
        return least;
    for (qsizetype index = 1; index < points_.size(); ++index) {
        const QLineF segment(points_[index - 1], points_[index]);
        if (area.contains(nearestOn(segment, area.center())) || area.contains(nearestOn(segment, point)))
            least = std::min(least.value_or(HUGE_VAL), QLineF(nearestOn(segment, point), point).length());
    }
    return least;
}

std::optional<QPointF> WireItem::crossing(const QLineF& stroke) const {
    if (!bounds_.intersects(QRectF(stroke.p1(), stroke.p2()).normalized().adjusted(-1, -1, 1, 1)))
        return std::nullopt;
    for (qsizetype index = 1; index < points_.size(); ++index)
        if (QPointF point;
            stroke.intersects({points_[index - 1], points_[index]}, &point) == QLineF::BoundedIntersection)
            return point;
    return std::nullopt;
}

void WireItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/, QWidget* /*widget*/) {
    // A hairline is many times quicker to draw than a stroke, and when zoomed out there are many wires in sight.
    const bool zoomedOut = QStyleOptionGraphicsItem::levelOfDetailFromTransform(painter->worldTransform()) < 0.55;
    QPen pen(color_, bold_ ? 3 : zoomedOut ? 0 : 2, Qt::SolidLine, Qt::FlatCap);
    pen.setCosmetic(zoomedOut);
    painter->setPen(pen);
    painter->drawPolyline(points_);
}

} // namespace loom
