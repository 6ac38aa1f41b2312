#pragma once

#include "app/widgets/point_pad.h"
#include "core/base/ramp.h"
#include "core/compiler/distribution.h"

namespace loom {

/// The graph of a curve, over the histogram of its input. Its points must be given in the order of x, and stay so.
class CurvePad : public PointPad {
    Q_OBJECT

public:
    CurvePad();

    void setInterpolation(Interpolation interpolation);
    void setDistribution(Distribution distribution);

    /// A small picture of how a curve within the unit square would run, for a menu.
    QIcon iconOf(const PointList& points) const;

    void moveCurrent(QPointF to) override;

protected:
    QRectF frame() const override;
    bool addAt(QPointF pixel) override;
    void dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) override;
    void fitView() override;
    void paintEvent(QPaintEvent* event) override;

private:
    void insert(PointList others, QPointF point);

    Interpolation interpolation_ = Interpolation::Linear;
    Distribution distribution_;
};

} // namespace loom
