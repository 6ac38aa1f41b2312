#pragma once

#include "core/graph/node_type.h"

namespace loom {

/// The values to show for handles from `low` to `high`: 0 to 1 if that holds them, and otherwise round numbers that do.
Bounds roundSpan(double low, double high);

/// Maps a range of values to a range of pixels, and back.
struct Axis {
    Bounds span;
    double first = 0; ///< The pixel of the low end.
    double last = 1;

    double toPixel(double value) const;
    double toValue(double pixel) const;

    /// A short decimal within a pixel of `value`. With `snap`, one on a coarse grid.
    double rounded(double value, bool snap = false) const;

    /// The new value of a handle that was at `value`, once the pointer has moved by `pixels`. It sticks briefly at the
    /// ends
    /// of the range, so that they are easy to land on.
    double dragged(double value, double pixels, bool snap) const;
};

} // namespace loom
