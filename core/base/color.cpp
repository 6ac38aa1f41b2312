#include "core/base/color.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace loom {

double srgbToLinear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

double linearToSrgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

std::optional<Color> parseHexColor(std::string_view text) {
    if ((text.size() != 7 && text.size() != 9) || text.front() != '#')
        return std::nullopt;
    std::array<double, 4> channels{0, 0, 0, 1};
    for (std::size_t i = 0; i < text.size() / 2; ++i) {
        const char* digits = text.data() + 1 + 2 * i;
        unsigned level = 0;
        if (std::from_chars(digits, digits + 2, level, 16).ptr != digits + 2)
            return std::nullopt;
        channels.at(i) = level / 255.0;
    }
    return Color{srgbToLinear(channels[0]), srgbToLinear(channels[1]), srgbToLinear(channels[2]), channels[3]};
}

std::string hexColor(const Color& color) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text = "#";
    for (const double channel :
         {linearToSrgb(color.red), linearToSrgb(color.green), linearToSrgb(color.blue), color.alpha}) {
        const auto level = static_cast<std::size_t>(std::lround(std::clamp(channel, 0.0, 1.0) * 255));
        text += {digits[level / 16], digits[level % 16]};
    }
    return text.ends_with("ff") ? text.substr(0, 7) : text;
}

} // namespace loom
