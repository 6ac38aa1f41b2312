#pragma once

#include "core/base/ramp.h"
#include "core/graph/node_type.h"

#include <QColor>

class QPainter;
class QRectF;

namespace loom {

/// From the linear light of the model to the sRGB of the screen, clamped, and back.
QColor toScreen(const Color& color);
Color fromScreen(const QColor& color);

/// Colour stops, and how the colour runs between them.
struct Gradient {
    Stops stops;
    Interpolation interpolation = Interpolation::Linear;

    /// The positions to show: 0 to 1 if that holds every stop, and otherwise round numbers that do.
    Bounds span() const;
};

/// How the ramp or the curve of a node runs.
Interpolation interpolationOf(const Node& node, const NodeType& type);

/// These two fill a rounded rectangle, over a chequerboard that shows through where the colour is not opaque.
void paintSwatch(QPainter& painter, const QRectF& area, const Color& color);
void paintGradient(QPainter& painter, const QRectF& area, const Gradient& gradient, Bounds span);

} // namespace loom
