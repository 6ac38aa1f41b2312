#include "app/preview/natural_view.h"

#include "core/graph/channels.h"
#include "core/graph/node_type.h"

#include <algorithm>
#include <set>

namespace loom {
namespace {

/// The inputs of the graph's material that have wires.
std::set<std::string> wiredInputs(const Graph& graph) {
    std::set<std::string> inputs;
    for (const auto& [id, node] : graph.scope ? graph.scope->top : graph.nodes)
        if (node.type == materialNodeType)
            for (const auto& [input, wire] : node.wires)
                inputs.insert(input);
    return inputs;
}

} // namespace

bool needsLight(const Graph& graph) {
    return std::ranges::any_of(wiredInputs(graph), [](const std::string& name) {
        const std::optional<Channel> channel = channelNamed(name);
        return !channel || (channel != BaseColor && infoOf(*channel).domain != ChannelDomain::Volume);
    });
}

bool isVolume(const Graph& graph) {
    const std::set<std::string> wired = wiredInputs(graph);
    // The input that is no channel brings a whole material, which is taken for a surface.
    const auto isOfSurface = [](const std::string& name) {
        const std::optional<Channel> channel = channelNamed(name);
        return !channel || infoOf(*channel).domain == ChannelDomain::Surface;
    };
    return wired.contains(std::string(infoOf(Density).name)) && std::ranges::none_of(wired, isOfSurface);
}

} // namespace loom
