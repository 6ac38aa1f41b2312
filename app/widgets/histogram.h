#pragma once

class QPainter;
class QRectF;

namespace loom {

struct Bounds;
class Spread;

/// How often the values from the left of `area` to its right occur, with the shares that lie off either side.
void paintHistogram(QPainter& painter, const QRectF& area, const Spread& spread, const Bounds& span);

/// The numbers at the ends and in the middle of a span.
void paintScale(QPainter& painter, const QRectF& area, const Bounds& span);

} // namespace loom
