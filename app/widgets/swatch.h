#pragma once

#include "core/graph/graph.h"

#include <QColor>

class QPainter;
class QRectF;

namespace loom {

struct NodeType;

/// From the linear light of the model to the sRGB of the screen, clamped, and back.
QColor toScreen(const Color& color);
Color fromScreen(const QColor& color);

/// Colour stops, and how the colour runs between them.
struct Gradient {
    Stops stops;
    bool stepped = false;

    /// Blended in linear light, as the shader does.
    Color at(double position) const;

    /// The positions to show: 0 to 1 if that holds every stop, and otherwise round numbers that do.
    std::pair<double, double> span() const;
};

/// Whether the stops of a node are steps: one of its choices is "constant".
bool isStepped(const Node& node, const NodeType& type);

/// These two fill a rounded rectangle, over a chequerboard that shows through where the colour is not opaque.
void paintSwatch(QPainter& painter, const QRectF& area, const Color& color);
void paintGradient(QPainter& painter, const QRectF& area, const Gradient& gradient, std::pair<double, double> span);

} // namespace loom
