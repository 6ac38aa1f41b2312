#pragma once

#include "core/base/color.h"

#include <functional>

namespace loom {

/// The error of a fitted colour, scaled so that 1 is the most that is acceptable.
using Misfit = std::function<double(const Color& wanted, const Color& fitted)>;

/// Simplifies a densely sampled gradient: picks the samples through which a linear ramp stays close to all of them.
/// `samples` are in rising order. If that takes more than `most` stops, it keeps those that reduce the error most.
Stops fitStops(const Stops& samples, std::size_t most, const Misfit& misfit);

/// The same, with a tolerance of about one level of 8-bit sRGB. Colours and positions are rounded, to keep files short.
Stops fitStops(const Stops& samples, std::size_t most);

} // namespace loom
