#pragma once

#include <array>

namespace loom {

/// The fields of LoomMaterial, and the normal map that follows from the height's gradient.
enum class Channel {
    BaseColor,
    Opacity,
    Roughness,
    Metallic,
    Occlusion,
    Emission,
    Height,
    HeightGradient,
    Density,
    Normal, ///< Of the flat texture, with green along +v, mapped from [-1, 1] to [0, 1].
};

/// In the order of the enumeration.
inline constexpr std::array<const char*, 10> channelNames{"base_color", "opacity",  "roughness", "metallic",
                                                          "occlusion",  "emission", "height",    "height_gradient",
                                                          "density",    "normal"};

/// Colours are stored and shown in sRGB; the other channels are data and stay linear.
constexpr bool isColor(Channel channel) {
    return channel == Channel::BaseColor || channel == Channel::Emission;
}

constexpr bool isScalar(Channel channel) {
    return !isColor(channel) && channel != Channel::HeightGradient && channel != Channel::Normal;
}

} // namespace loom
