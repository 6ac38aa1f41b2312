#pragma once

class QPainter;
class QRectF;

namespace loom {

struct Bounds;
class Distribution;

/// Paints the histogram of the values in `span` across `area`, and labels the fractions that fall off either side.
void paintHistogram(QPainter& painter, const QRectF& area, const Distribution& distribution, const Bounds& span);

/// The numbers at the ends and in the middle of a span.
void paintScale(QPainter& painter, const QRectF& area, const Bounds& span);

} // namespace loom
