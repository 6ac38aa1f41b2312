#pragma once

#include "core/render/channel_code.h"

namespace loom {

/// How a scene's material pass hands a LoomMaterial to its lighting pass: the struct's members, packed into as few RGBA
/// textures as hold them. An optional channel therefore costs memory only in a graph that sets it.
///
/// The first texture is the one that is read back. It holds the height in x, the opacity in y and the count of noise
/// evaluations in w.
class GBufferLayout {
public:
    /// `members` are those of Shader::channels. Throws an Error if they need too many textures.
    explicit GBufferLayout(std::vector<Channel> members);

    std::size_t textureCount() const { return textureCount_; }
    static std::string samplerName(std::size_t texture);

    /// The macros with which shaders/preview/scene/material.glsl writes the textures.
    std::string writerCode() const;

    /// Declares a LoomMaterial with every channel, and `LoomMaterial materialAt(ivec2 index)`, which reads one from the
    /// textures. A channel that they do not hold has its default, so lighting code may read any channel.
    std::string readerCode() const;

private:
    std::string readLane(const Lane& lane) const;

    std::vector<Channel> members_;
    std::vector<std::optional<Lane>> lanes_; ///< Four for each texture. The empty one is the count of noises.
    std::size_t textureCount_ = 0;
};

} // namespace loom
