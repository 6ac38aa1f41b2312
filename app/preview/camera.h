#pragma once

#include "core/render/view.h"

#include <QRectF>

/// How the mouse steers a view. Points and sizes are in the picture's pixels, with y downwards.
namespace loom::camera {

/// Where each kind of view starts.
View home(ViewKind kind);

/// Turns the camera; on the plane, where there is nothing to turn, pans.
View orbit(View view, QPointF motion, QSizeF size);
View pan(View view, QPointF motion, QSizeF size);
/// Moves closer by `factor`. On the plane, what lies under `pivot` stays there.
View zoom(View view, double factor, QPointF pivot, QSizeF size);

/// On the plane: how many pixels one unit of p spans, and where the unit square lies.
double pixelsPerUnit(const View& view, QSizeF size);
QRectF unitSquare(const View& view, QSizeF size);

} // namespace loom::camera
