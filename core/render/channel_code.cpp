#include "core/render/channel_code.h"

#include "core/base/error.h"
#include "core/base/wording.h"

#include <algorithm>

namespace loom {

std::vector<Lane> lanesOf(Channel channel) {
    if (infoOf(channel).componentCount() == 1)
        return {{channel, 0}};
    return {{channel, 0}, {channel, 1}, {channel, 2}};
}

std::string channelCode(Channel channel, std::span<const Channel> members) {
    if (channel == Normal)
        return "previewNormalMap(" + channelCode(HeightGradient, members) + ')';
    const ChannelInfo& info = infoOf(channel);
    if (std::ranges::find(members, channel) != members.end())
        return "vec3(m." + std::string(info.member) + ')';
    std::string numbers;
    for (std::size_t i = 0; i < info.componentCount(); ++i)
        numbers += (i == 0 ? "" : ", ") + numberText(info.defaultValue.at(i));
    return "vec3(" + numbers + ')';
}

std::string laneCode(const Lane& lane, std::span<const Channel> members) {
    return channelCode(lane.channel, members) + '[' + std::to_string(lane.component) + ']';
}

std::size_t targetCountFor(std::size_t lanes) {
    if (lanes > 4 * mostRenderTargets)
        throw Error(DiagnosticCode::LimitExceeded, "the channels need " + std::to_string(lanes) +
                                                       " numbers for each pixel, over the limit of " +
                                                       std::to_string(4 * mostRenderTargets) + "; use fewer channels");
    return (lanes + 3) / 4;
}

std::string packedInVec4s(std::vector<std::string> floats) {
    floats.resize(4 * targetCountFor(floats.size()), "0.0");
    std::string code = "vec4(";
    for (std::size_t i = 0; i < floats.size(); ++i)
        code.append(i == 0 ? "" : (i % 4 == 0 ? "), vec4(" : ", ")).append(floats[i]);
    return code + ')';
}

} // namespace loom
