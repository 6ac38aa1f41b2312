#include "app/canvas/wire_item.h"

#include <QPen>

#include <algorithm>
#include <cmath>

namespace loom {

void WireItem::setEnds(QPointF from, QPointF to) {
    // A wire leaves and arrives level. One that runs backwards or steeply needs more room to turn.
    const QPointF run = to - from;
    const double turn = std::min(std::hypot(run.x(), run.y()) * 0.35, 120.0);
    const QPointF pull(std::max(run.x() / 2, turn), 0);
    QPainterPath curve(from);
    curve.cubicTo(from + pull, to - pull, to);
    setPath(curve);
}

void WireItem::setStyle(const QColor& color, bool bold) {
    setPen(QPen(color, bold ? 3 : 2, Qt::SolidLine, Qt::RoundCap));
}

bool WireItem::passesNear(QPointF point, double reach) const {
    if (!path().controlPointRect().adjusted(-reach, -reach, reach, reach).contains(point))
        return false;
    QPainterPathStroker stroker;
    stroker.setWidth(2 * reach);
    return stroker.createStroke(path()).contains(point);
}

} // namespace loom
