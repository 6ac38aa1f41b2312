#pragma once

#include "app/preview/picture.h"

class QPainter;

namespace loom {

/// The dividers of a comparison, and over each strip its name and its error.
void paintComparison(QPainter& painter, const QRectF& area, const Picture& picture, std::array<double, 2> dividers);

/// The colour scale of an error map or a noise count, with the figures for the whole picture.
void paintLegend(QPainter& painter, const QRectF& area, const Picture& picture);

/// Says which values are black and white, unless those are 0 and 1.
void paintLevels(QPainter& painter, const QRectF& area, const Bounds& levels);

void paintReadout(QPainter& painter, const QRectF& area, const QString& text);

/// Marks the corners of the square that a bake covers.
void paintCorners(QPainter& painter, const QRectF& square);

} // namespace loom
