#pragma once

#include <QColor>
#include <QGraphicsItem>

#include <optional>

namespace loom {

/// The curve of one wire, in the scene's coordinates. It handles no input.
class WireItem : public QGraphicsItem {
public:
    /// From an output to an input.
    void setEnds(QPointF from, QPointF to);
    void setStyle(const QColor& color, bool bold);

    /// How near it comes to `point`, if it passes through `area`.
    std::optional<double> distanceWithin(const QRectF& area, QPointF point) const;
    std::optional<QPointF> crossing(const QLineF& stroke) const;

    QRectF boundingRect() const override { return bounds_; }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    QPolygonF points_;
    QRectF bounds_;
    QColor color_;
    bool bold_ = false;
};

} // namespace loom
