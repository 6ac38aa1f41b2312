#pragma once

#include "core/graph/literal.h"

#include <optional>
#include <string_view>

namespace loom {

/// The sRGB transfer curve and its inverse, on [0, 1].
double srgbToLinear(double encoded);
double linearToSrgb(double linear);

/// Reads "#rrggbb" or "#rrggbbaa", in either case. Nothing if the text is neither.
std::optional<Color> parseHexColor(std::string_view text);

/// The nearest "#rrggbb", or "#rrggbbaa" if the colour is not opaque.
std::string hexColor(const Color& color);

/// The share of red, green and blue in luminance (ITU-R BT.709).
inline constexpr Vector luminanceWeights{0.2126, 0.7152, 0.0722};

} // namespace loom
