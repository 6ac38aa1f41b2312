#pragma once

#include "app/widgets/point_pad.h"
#include "core/spread.h"

namespace loom {

/// The graph of a curve, over the histogram of its input. Its points must be given in the order of x, and stay so.
class CurvePad : public PointPad {
    Q_OBJECT

public:
    CurvePad();

    /// How the curve runs through its points.
    void setFunction(std::function<double(double)> function);
    void setSpread(Spread spread);

    void moveCurrent(QPointF to) override;

protected:
    QRectF frame() const override;
    bool addAt(QPointF pixel) override;
    void dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) override;
    void fitView() override;
    void paintEvent(QPaintEvent* event) override;

private:
    void insert(PointList others, QPointF point);

    std::function<double(double)> function_ = [](double) { return 0.0; };
    Spread spread_;
};

/// A small picture of a curve within the unit square, for a menu.
QIcon curveIcon(const PointList& points);

} // namespace loom
