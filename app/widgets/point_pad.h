#pragma once

#include "app/widgets/axis.h"
#include "app/widgets/handle_control.h"

namespace loom {

/// Points on a plane, with y upwards.
class PointPad : public HandleControl {
    Q_OBJECT

public:
    const PointList& points() const { return points_; }
    /// Emits only currentChanged().
    void setPoints(PointList points);

    std::size_t current() const { return current_; }
    QPointF point(std::size_t index) const { return {points_[index][0], points_[index][1]}; }
    virtual void moveCurrent(QPointF to) = 0;
    void removeCurrent() override;

    Axis across() const;
    Axis upwards() const;
    QPointF toPixel(QPointF value) const;

signals:
    void edited(const PointList& points);

protected:
    static constexpr double reach = 9; ///< How near to a handle, in pixels, a click must fall.

    /// The pixels that the spans cover.
    virtual QRectF frame() const = 0;

    bool pick(QPointF pixel) override;
    QPointF held() const override { return point(current_); }

    void setSpans(Bounds x, Bounds y);
    /// The value at a pixel, rounded to short decimals.
    QPointF toValue(QPointF pixel) const;
    /// Stores the edited points, and emits edited().
    void publish(const PointList& points, std::size_t current);

    void paintGrid(QPainter& painter, const QRectF& area) const;
    void paintPoints(QPainter& painter) const;

private:
    /// A point that is dragged out of sight waits at the edge.
    QPointF shownAt(std::size_t index) const;

    PointList points_{{0, 0}};
    std::size_t current_ = 0;
    Bounds spanX_{0, 1};
    Bounds spanY_{0, 1};
};

} // namespace loom
