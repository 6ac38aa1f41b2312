#include "app/widgets/axis.h"

#include "app/widgets/number_field.h"

#include <algorithm>
#include <cmath>

namespace loom {

Bounds roundSpan(double low, double high) {
    if (low >= 0 && high <= 1)
        return {0, 1};
    // Zero is a landmark, unless it is so far off that the handles would huddle together.
    if (low == high || std::min(std::abs(low), std::abs(high)) <= high - low) {
        low = std::min(low, 0.0);
        high = std::max(high, 0.0);
    }
    const double step = std::pow(10.0, std::ceil(std::log10(std::max(high - low, 1e-6)))) / 10;
    const double first = std::floor(low / step + 1e-9);
    return {first * step, std::max(std::ceil(high / step - 1e-9), first + 1) * step};
}

double Axis::toPixel(double value) const {
    return std::lerp(first, last, (value - span.low) / (span.high - span.low));
}

double Axis::toValue(double pixel) const {
    return std::lerp(span.low, span.high, (pixel - first) / (last - first));
}

double Axis::rounded(double value, bool snap) const {
    const double step = dragStep(span.high - span.low);
    const double grid = snap ? 50 * step : step;
    return std::clamp(roundTo(std::round(value / grid) * grid, step), -limits::magnitude, limits::magnitude);
}

double Axis::dragged(double value, double pixels, bool snap) const {
    constexpr double holdPixels = 24;
    const double hold = holdPixels * std::abs((span.high - span.low) / (last - first));
    const double free = toValue(toPixel(value) + pixels);
    return rounded(free - std::clamp(free - std::clamp(free, span.low, span.high), -hold, hold), snap);
}

} // namespace loom
