#pragma once

#include "core/fit/fit.h"

#include <QLineF>
#include <QList>
#include <QRectF>

class QImage;
class QPainter;

namespace loom {

/// The regular part of a photo, as shapes in a cell that repeats. Lengths are in widths of the photo, with y upwards.
struct Drawing {
    struct Shape {
        PointList points; ///< In the cell's unit square.
        bool filled = true;
        double width = 0.1; ///< Of a stroke.
        double tone = 1;    ///< It covers the shapes before it. The ground is 0.
    };

    std::vector<Shape> shapes;
    QPointF origin; ///< The lower left corner of one cell.
    double columns = 4;
    double rows = 4;
    double rowOffset = 0;

    QRectF cell() const { return {origin, QSizeF(1 / columns, 1 / rows)}; }

    /// A copy with its columns and rows rounded, as a tiling graph would round them.
    Drawing tiling() const;

    /// A copy whose cell lies in the middle of the photo, with the size of the photo's repeat if it has one in rows.
    Drawing framedOn(const QImage& photo) const;

    /// The borders of the cells in `area`.
    QList<QLineF> wallsIn(const QRectF& area) const;
    /// Inks `area` with the tone as its opacity. The painter works in the drawing's own lengths.
    void paint(QPainter& painter, const QRectF& area) const;

    DrawnPattern patternOver(const Photo& photo) const;
};

} // namespace loom
