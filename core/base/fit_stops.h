#pragma once

#include "core/base/color.h"

#include <functional>

namespace loom {

/// How far a colour of the fit lies from the one that is wanted, where 1 is just near enough.
using Misfit = std::function<double(const Color& wanted, const Color& fitted)>;

/// A few of `samples`, which rise in place, through which a linear ramp follows them all. If that would take more than
/// `most`, those that matter most.
Stops fitStops(const Stops& samples, std::size_t most, const Misfit& misfit);

/// The same to about a level of 8-bit sRGB, with each colour and place rounded so that it is short to write.
Stops fitStops(const Stops& samples, std::size_t most);

} // namespace loom
