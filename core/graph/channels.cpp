#include "core/graph/channels.h"

#include <algorithm>

namespace loom {
namespace {

constexpr bool isInItsPlace(const ChannelInfo& channel) {
    return &channel == &infoOf(channel.id) && channel.member.empty() == (channel.id >= memberChannelCount);
}

static_assert(std::ranges::all_of(channelTable, isInItsPlace) && channelTable.back().id == Normal,
              "channelTable needs one row for each Channel, in the same order");

} // namespace

std::optional<Channel> channelNamed(std::string_view name) {
    const auto* const found = std::ranges::find(channelTable, name, &ChannelInfo::name);
    return found == channelTable.end() ? std::nullopt : std::optional(found->id);
}

std::vector<Channel> requiredChannels() {
    std::vector<Channel> channels;
    for (const ChannelInfo& channel : memberChannels) {
        if (!channel.optional)
            channels.push_back(channel.id);
    }
    return channels;
}

std::string materialStruct(std::span<const Channel> members) {
    std::string code = "struct LoomMaterial {\n";
    for (const Channel channel : members) {
        code += infoOf(channel).componentCount() == 1 ? "    float " : "    vec3 ";
        code.append(infoOf(channel).member).append(";\n");
    }
    return code + "};\n";
}

} // namespace loom
