#pragma once

#include "core/base/color.h"

#include <string_view>

// Both throw an Error that names the line.
namespace loom {

/// Stops for a linear ramp that follows the gradient. Its foreground is taken as black, and its background as white.
Stops parseGimpGradient(std::string_view bytes);

/// Stops for a constant ramp that gives each colour an equal band.
Stops parseGimpPalette(std::string_view bytes);

} // namespace loom
