#pragma once

#include "core/graph/channels.h"

// GLSL that reads the channels of a LoomMaterial named `m`, for the preview and for bakes. `members` are the members of
// that struct. An optional channel that is not among them reads as its default.
namespace loom {

/// One component of one channel: the unit in which channels are packed into render targets and into maps.
struct Lane {
    Channel channel = BaseColor;
    int component = 0;

    bool operator==(const Lane&) const = default;
};

/// The one or three lanes of a channel.
std::vector<Lane> lanesOf(Channel channel);

/// An expression of type vec3, in which a scalar fills all three components. It may call preview/common.glsl.
std::string channelCode(Channel channel, std::span<const Channel> members);

/// An expression of type float.
std::string laneCode(const Lane& lane, std::span<const Channel> members);

/// The render targets that OpenGL 3.3 lets one draw call write.
inline constexpr std::size_t mostRenderTargets = 8;

/// How many RGBA targets hold this many lanes. Throws an Error if that is more than mostRenderTargets.
std::size_t targetCountFor(std::size_t lanes);

/// Expressions of type float as a list of vec4s, separated by commas. The last is padded with zeros.
std::string packedInVec4s(std::vector<std::string> floats);

} // namespace loom
