#pragma once

#include "core/base/vector.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// The one table of a material's channels. The struct LoomMaterial, the sockets of the material nodes, the baked maps,
// the command line's choices, the export dialog, the preview's G-buffer and the thumbnails all follow from it.
// To add a channel, add an enumerator and its row: see docs/internals/adding-a-channel.md.
namespace loom {

/// An index into channelTable, and into the list of fields that makes up a material in the compiler.
enum Channel : std::uint8_t {
    // The members of LoomMaterial. Hosts rely on their order, so a new one goes last among them.
    BaseColor,
    Opacity,
    Roughness,
    Metallic,
    Occlusion,
    Emission,
    Height,
    HeightGradient,
    Density,

    // Worked out from the members when a picture is drawn.
    Normal,
};

/// What a channel's numbers mean, which decides how they are edited, stored in a file and shown.
enum class ChannelKind : std::uint8_t {
    Color,     ///< Linear light, which files and screens hold as sRGB.
    Fraction,  ///< Data that is meant to lie from 0 to 1.
    Unbounded, ///< Data of any size or sign, which is stretched over a range of levels to be stored or shown.
    NormalMap, ///< A unit vector in tangent space with y along +v, mapped from [-1, 1] to [0, 1].
};

/// Whether a channel describes a surface, a volume or either.
enum class ChannelDomain : std::uint8_t { Surface, Volume, Both };

struct ChannelInfo {
    Channel id;
    std::string_view name;   ///< Of its socket and of its map, in files and on the command line.
    std::string_view member; ///< Its name in LoomMaterial. Empty if it is no member.
    ChannelKind kind = ChannelKind::Fraction;
    bool isVector = false; ///< It has three components although it is no colour.
    Vector defaultValue{}; ///< A scalar uses the first component. Saved graphs rely on it, so it never changes.
    std::array<double, 2> slider{0, 1};
    ChannelDomain domain = ChannelDomain::Surface;
    /// It enters LoomMaterial, the G-buffer and the set of maps "all" only where a graph sets it. Every new channel
    /// must be optional, so that other graphs export and bake as they did before.
    bool optional = true;
    bool inThumbnail = false; ///< The lighting of a node's thumbnail reads it.
    std::string_view help;    ///< For its socket. Empty if it has none, because it is derived from other channels.

    constexpr std::size_t componentCount() const { return isVector || kind == ChannelKind::Color ? 3 : 1; }
    constexpr bool hasSocket() const { return !help.empty(); }
};

inline constexpr std::array channelTable{
    ChannelInfo{.id = BaseColor,
                .name = "base_color",
                .member = "baseColor",
                .kind = ChannelKind::Color,
                .defaultValue = {0.8, 0.8, 0.8},
                .domain = ChannelDomain::Both,
                .optional = false,
                .inThumbnail = true,
                .help = "The colour of the surface, or of a volume."},
    ChannelInfo{.id = Opacity,
                .name = "opacity",
                .member = "opacity",
                .defaultValue = {1},
                .optional = false,
                .help = "0 is clear, and 1 is solid."},
    ChannelInfo{.id = Roughness,
                .name = "roughness",
                .member = "roughness",
                .defaultValue = {0.5},
                .optional = false,
                .inThumbnail = true,
                .help = "0 is a mirror, and 1 is matt."},
    ChannelInfo{.id = Metallic,
                .name = "metallic",
                .member = "metallic",
                .optional = false,
                .inThumbnail = true,
                .help = "1 for metal, otherwise 0."},
    ChannelInfo{.id = Occlusion,
                .name = "occlusion",
                .member = "occlusion",
                .defaultValue = {1},
                .optional = false,
                .inThumbnail = true,
                .help = "The fraction of ambient light that reaches the surface."},
    ChannelInfo{.id = Emission,
                .name = "emission",
                .member = "emission",
                .kind = ChannelKind::Color,
                .domain = ChannelDomain::Both,
                .optional = false,
                .inThumbnail = true,
                .help = "The light that it gives off."},
    ChannelInfo{.id = Height,
                .name = "height",
                .member = "height",
                .kind = ChannelKind::Unbounded,
                .optional = false,
                .inThumbnail = true,
                .help = "The relief, in the same units as the position. Bump comes from its gradient."},
    ChannelInfo{.id = HeightGradient,
                .name = "height_gradient",
                .member = "heightGradient",
                .kind = ChannelKind::Unbounded,
                .isVector = true,
                .optional = false},
    ChannelInfo{.id = Density,
                .name = "density",
                .member = "density",
                .kind = ChannelKind::Unbounded,
                .domain = ChannelDomain::Volume,
                .optional = false,
                .help = "How thick a volume is. 0 is empty."},
    ChannelInfo{.id = Normal,
                .name = "normal",
                .kind = ChannelKind::NormalMap,
                .isVector = true,
                .defaultValue = {0, 0, 1},
                .optional = false},
};

/// The channels that can be members of LoomMaterial. A material in the compiler has one field for each.
inline constexpr std::size_t memberChannelCount = Normal;
inline constexpr std::span<const ChannelInfo> memberChannels{channelTable.data(), memberChannelCount};

constexpr const ChannelInfo& infoOf(Channel channel) {
    return channelTable.at(channel);
}

/// In the order of the enumeration.
inline constexpr auto channelNames = [] {
    std::array<const char*, channelTable.size()> names{};
    for (const ChannelInfo& channel : channelTable)
        names.at(channel.id) = channel.name.data();
    return names;
}();

std::optional<Channel> channelNamed(std::string_view name);

/// The members that every LoomMaterial has.
std::vector<Channel> requiredChannels();

/// The GLSL declaration of a LoomMaterial with these members, for the renderer's passes that hold no compiled graph.
std::string materialStruct(std::span<const Channel> members);

} // namespace loom
