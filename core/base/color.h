#pragma once

#include "core/base/vector.h"

#include <optional>
#include <string>
#include <string_view>

namespace loom {

/// Linear light in sRGB's primaries, with straight (not premultiplied) alpha.
struct Color {
    double red = 0;
    double green = 0;
    double blue = 0;
    double alpha = 1;

    bool operator==(const Color&) const = default;
};

/// One colour of a gradient.
struct Stop {
    double at = 0;
    Color color;

    bool operator==(const Stop&) const = default;
};

/// A gradient, in any order. Two stops at one position make a hard edge, with the later one on its right.
using Stops = std::vector<Stop>;

/// A palette, as rows of equal length from the top.
using Swatches = std::vector<std::vector<Color>>;

/// The sRGB transfer curve and its inverse, on [0, 1].
double srgbToLinear(double encoded);
double linearToSrgb(double linear);

/// Reads "#rrggbb" or "#rrggbbaa", in upper or lower case. Returns nothing for any other text.
std::optional<Color> parseHexColor(std::string_view text);

/// The nearest "#rrggbb", or "#rrggbbaa" if the colour is not opaque.
std::string hexColor(const Color& color);

/// The weights of red, green and blue in luminance (ITU-R BT.709).
inline constexpr Vector luminanceWeights{0.2126, 0.7152, 0.0722};

} // namespace loom
