#pragma once

#include "core/graph/node_type.h"

namespace loom {

/// The values to show for handles from `low` to `high`: 0 to 1 if that holds them, and otherwise round numbers that do.
Bounds roundSpan(double low, double high);

/// A span of values laid along a run of pixels.
struct Axis {
    Bounds span;
    double first = 0; ///< The pixel of the low end.
    double last = 1;

    double toPixel(double value) const;
    double toValue(double pixel) const;

    /// A short decimal within a pixel of `value`. With `snap`, one on a coarse grid.
    double rounded(double value, bool snap = false) const;

    /// Where a handle that was at `value` goes when the pointer has moved by `pixels`. The ends of the span hold it for
    /// a while, so that it is easy to land on them.
    double dragged(double value, double pixels, bool snap) const;
};

} // namespace loom
