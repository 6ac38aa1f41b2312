#include "core/render/scene/g_buffer.h"

#include <algorithm>

namespace loom {

GBufferLayout::GBufferLayout(std::vector<Channel> members)
    : members_(std::move(members)), lanes_{Lane{Height}, Lane{Opacity}} {
    for (const Channel channel : members_) {
        if (channel != Height && channel != Opacity)
            std::ranges::copy(lanesOf(channel), std::back_inserter(lanes_));
    }
    lanes_.insert(lanes_.begin() + 3, std::nullopt);
    textureCount_ = targetCountFor(lanes_.size());
}

std::string GBufferLayout::samplerName(std::size_t texture) {
    return "gBuffer" + std::to_string(texture);
}

std::string GBufferLayout::writerCode() const {
    std::vector<std::string> floats;
    floats.reserve(lanes_.size());
    for (const std::optional<Lane>& lane : lanes_)
        floats.push_back(lane ? laneCode(*lane, members_) : "noiseCount");
    return "\n#define G_BUFFER_TEXTURES " + std::to_string(textureCount()) + "\n#define G_BUFFER_TEXELS " +
           packedInVec4s(floats) + '\n';
}

std::string GBufferLayout::readerCode() const {
    std::string samplers;
    std::string body;
    for (std::size_t i = 0; i < textureCount(); ++i) {
        samplers += "uniform sampler2D " + samplerName(i) + ";\n";
        body += "    vec4 texel" + std::to_string(i) + " = texelFetch(" + samplerName(i) + ", index, 0);\n";
    }
    body += "    LoomMaterial m;\n";
    std::vector<Channel> all;
    for (const ChannelInfo& channel : memberChannels) {
        all.push_back(channel.id);
        for (const Lane& lane : lanesOf(channel.id)) {
            const std::string component = channel.componentCount() == 1 ? "" : std::string(".") + "xyz"[lane.component];
            body.append("    m.").append(channel.member).append(component).append(" = " + readLane(lane) + ";\n");
        }
    }
    return materialStruct(all) + samplers + "LoomMaterial materialAt(ivec2 index) {\n" + body + "    return m;\n}\n";
}

std::string GBufferLayout::readLane(const Lane& lane) const {
    const auto found = std::ranges::find(lanes_, std::optional(lane));
    if (found == lanes_.end())
        return laneCode(lane, {});
    const auto index = found - lanes_.begin();
    return "texel" + std::to_string(index / 4) + '.' + "xyzw"[index % 4];
}

} // namespace loom
