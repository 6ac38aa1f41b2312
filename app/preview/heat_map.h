#pragma once

#include <QImage>

#include <span>

namespace loom {

/// The colour for a fraction from 0 to 1. It grows steadily lighter, so that it reads without colour vision too.
QRgb heatColor(double fraction);

/// One value a pixel, row by row, with `scale` and above as the hottest colour.
QImage heatMap(std::span<const float> values, QSize size, double scale);

} // namespace loom
