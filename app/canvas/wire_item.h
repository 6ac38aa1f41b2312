#pragma once

#include <QGraphicsPathItem>

namespace loom {

/// The curve of one wire. It handles no input.
class WireItem : public QGraphicsPathItem {
public:
    /// From an output to an input, in the scene's coordinates.
    void setEnds(QPointF from, QPointF to);
    void setStyle(const QColor& color, bool bold);

    bool passesNear(QPointF point, double reach) const;
};

} // namespace loom
