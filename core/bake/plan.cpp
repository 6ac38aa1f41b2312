#include "core/bake/plan.h"

#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/compiler/lowering.h"
#include "core/graph/validate.h"

#include <algorithm>

namespace loom::bake {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

bool has(const Names& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

Map materialMap(const std::string& name, bool alpha) {
    if (name == packedMapName)
        return {name, ChannelKind::Fraction, {{Occlusion}, {Roughness}, {Metallic}}};
    const Channel channel = channelNamed(name).value();
    Map map{name, infoOf(channel).kind, lanesOf(channel)};
    if (channel == BaseColor && alpha)
        map.lanes.push_back({Opacity});
    return map;
}

/// Any text as a part of a file's name, with room left for the other parts.
std::string fitForFiles(std::string name) {
    const auto isUnfit = [](unsigned char letter) {
        return letter < ' ' || std::string_view(R"(/\:*?"<>|)").find(static_cast<char>(letter)) != std::string::npos;
    };
    std::ranges::replace_if(name, isUnfit, '_');
    std::size_t length = 100;
    while (length > 0 && length < name.size() && (name[length] & 0xC0) == 0x80) // In the middle of a character.
        --length;
    return name.substr(0, length);
}

/// The compiler hands a node's output over as the base colour.
Map nodeMap(const Wire& wire, PortType type) {
    return {fitForFiles(wire.output.empty() ? wire.from : wire.from + '_' + wire.output),
            type == PortType::Color ? ChannelKind::Color : ChannelKind::Unbounded,
            type == PortType::Scalar ? std::vector<Lane>{{BaseColor}} : lanesOf(BaseColor)};
}

/// Each once, with the sets spelt out.
Names namesToBake(const Bakeable& bakeable, const Settings& settings) {
    Names names;
    const auto add = [&](const Names& more) {
        std::ranges::copy_if(more, std::back_inserter(names), [&](const auto& name) { return !has(names, name); });
    };
    if (settings.format == Format::Gltf)
        add(has(bakeable.used, "emission") ? Names{"base_color", "normal", "orm", "emission"}
                                           : Names{"base_color", "normal", "orm"});
    for (const std::string& name : settings.maps) {
        if (name == "all")
            add(surfaceMaps(bakeable));
        else
            add(name == "used" ? bakeable.used : Names{name});
    }
    return names.empty() ? Names{settings.slices > 0 ? "density" : "base_color"} : names;
}

std::vector<Map> mapsOf(const Bakeable& bakeable, const Settings& settings) {
    if (bakeable.type != PortType::Material) {
        if (!settings.maps.empty() || settings.alpha || settings.format == Format::Gltf)
            throw Error("it gives one picture, and only a material has channels or makes a glTF",
                        {.node = settings.node->from});
        return {nodeMap(*settings.node, bakeable.type)};
    }
    const bool alpha = settings.alpha || (settings.format == Format::Gltf && has(bakeable.used, "opacity"));
    std::vector<Map> maps;
    for (const std::string& name : namesToBake(bakeable, settings))
        maps.push_back(materialMap(name, alpha));
    return maps;
}

/// A placeholder may be a folder's whole name, and must not then step out of its parent.
std::string withoutSteps(const std::string& name) {
    return name == "." || name == ".." ? std::string(name.size(), '_') : name;
}

/// In one pass, so that a graph or a node whose name looks like a placeholder keeps it.
std::string filledIn(std::string_view pattern, const std::map<std::string_view, std::string>& values) {
    std::string text;
    while (!pattern.empty()) {
        const auto value =
            std::ranges::find_if(values, [&](const auto& each) { return pattern.starts_with(each.first); });
        text += value == values.end() ? std::string(pattern.substr(0, 1)) : withoutSteps(value->second);
        pattern.remove_prefix(value == values.end() ? 1 : value->first.size());
    }
    return text;
}

} // namespace

Names mapNames() {
    Names names(channelNames.begin(), channelNames.end());
    names.insert(names.end(), {packedMapName, "all", "used"});
    return names;
}

std::optional<std::string> refuseSettings(const Settings& settings) {
    for (const std::string& name : settings.maps)
        if (!has(mapNames(), name))
            return "there is no channel " + inQuotes(name) + suggestion(name, mapNames());
    if (settings.format == Format::Exr && settings.depth == 8)
        return "OpenEXR has a depth of 16 or 32 bits";
    if (settings.format != Format::Exr && settings.depth == 32)
        return "PNG has a depth of 8 or 16 bits; for 32, write OpenEXR";
    if (settings.columns > settings.slices)
        return "the atlas has more columns than slices";
    if (settings.format == Format::Gltf && (settings.frames > 0 || settings.slices > 0 || settings.region))
        return "a glTF holds one whole, flat picture: no frames, slices or region";
    if (settings.format == Format::Gltf && (settings.linear || settings.normals == Normals::DirectX))
        return "a glTF has its colours in sRGB and its normals as OpenGL has them";
    return std::nullopt;
}

Bakeable inspect(const Graph& graph, const Registry& registry, const std::optional<Wire>& node) {
    validate(graph, registry);
    if (node && !graph.nodes.contains(node->from) && node->from.find('/') == std::string::npos) {
        Names ids;
        for (const auto& [id, other] : graph.nodes)
            ids.push_back(id);
        throw Error("there is no node " + inQuotes(node->from) + suggestion(node->from, ids));
    }
    ir::Program program;
    Diagnostics diagnostics;
    Lowering lowering(graph, registry, program, diagnostics);
    const ir::Values fields = node ? lowering.lowerProbe(*node) : lowering.lowerMaterial();
    Bakeable bakeable{node ? lowering.typeOf(*node) : PortType::Material};
    const ir::Values plain = defaultMaterial(program);
    for (const ChannelInfo& channel : memberChannels)
        if (fields[channel.id] != plain[channel.id])
            bakeable.used.emplace_back(channel.name);
    if (!fields[Height].known())
        bakeable.used.emplace_back(infoOf(Normal).name);
    return bakeable;
}
Names surfaceMaps(const Bakeable& bakeable) {
    Names names;
    for (const ChannelInfo& channel : channelTable) {
        // Engines take the height's gradient in the form of the normal map.
        const bool ofSurface = channel.domain != ChannelDomain::Volume && channel.id != HeightGradient;
        if (ofSurface && (!channel.optional || has(bakeable.used, channel.name)))
            names.emplace_back(channel.name);
    }
    names.emplace_back(packedMapName);
    return names;
}

std::string withPlaceholder(const std::string& pattern, const std::string& placeholder) {
    if (pattern.find(placeholder) != std::string::npos)
        return pattern;
    return std::string(pattern).insert(pattern.size() - fs::path(pattern).extension().string().size(),
                                       '_' + placeholder);
}

std::string stemOf(const fs::path& graph) {
    const fs::path stem = graph.stem();
    return (stem.extension() == ".loom" ? stem.stem() : stem).string();
}

Plan::Plan(const Bakeable& bakeable, Settings wanted, Output target)
    : settings(std::move(wanted)), output(std::move(target)) {
    if (const std::optional<std::string> refusal = refuseSettings(settings))
        throw Error(*refusal);
    checkImageSize(settings.width, settings.height);
    const Tile all = whole();
    const std::string size = std::to_string(all.width) + " by " + std::to_string(all.height) + " pixels";
    if (std::max(all.width, all.height) > limits::imageSide)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the atlas of " + size + " is over the limit of " + std::to_string(limits::imageSide) + " a side");
    const Tile part = region();
    if (part.left < 0 || part.top < 0 || part.width < 1 || part.height < 1 || part.width > all.width - part.left ||
        part.height > all.height - part.top)
        throw Error("the region does not lie within the picture of " + size);
    maps = mapsOf(bakeable, settings);
    for (Map& map : maps)
        if (map.kind == ChannelKind::Unbounded)
            map.levels = settings.levels;
    if (settings.format == Format::Gltf && output.pattern.find("{map}") != std::string::npos)
        throw Error("the maps of a glTF are named after it, so its own name takes no {map}");
}

int Plan::columns() const {
    int count = std::max(settings.columns, 1);
    while (settings.columns == 0 && (count * count < settings.slices || settings.slices % count != 0))
        ++count;
    return count;
}

Tile Plan::whole() const {
    const int rows = (std::max(settings.slices, 1) + columns() - 1) / columns();
    return {0, 0, settings.width * columns(), settings.height * rows};
}

double Plan::timeOf(int frame) const {
    return settings.time + (settings.firstFrame - 1 + frame) / settings.framesPerSecond;
}

const Map* Plan::find(std::string_view name) const {
    const auto found = std::ranges::find(maps, name, &Map::name);
    return found == maps.end() ? nullptr : &*found;
}

fs::path Plan::fileOf(const Map& map, int frame) const {
    std::string pattern = output.pattern;
    if (settings.format == Format::Gltf)
        pattern = fs::path(pattern).replace_extension(".png").string();
    if (maps.size() > 1 || has(settings.maps, "used"))
        pattern = withPlaceholder(pattern, "{map}");
    if (settings.frames > 0)
        pattern = withPlaceholder(pattern, "{frame}");
    std::string number = std::to_string(settings.firstFrame + frame);
    constexpr std::size_t leastDigits = 4;
    number.insert(0, leastDigits - std::min(number.size(), leastDigits), '0');
    return output.folder / filledIn(pattern, {{"{graph}", output.graph}, {"{map}", map.name}, {"{frame}", number}});
}

fs::path Plan::sceneFile() const {
    return output.folder / filledIn(output.pattern, {{"{graph}", output.graph}});
}

std::vector<fs::path> Plan::files() const {
    std::vector<fs::path> paths;
    if (settings.format == Format::Gltf)
        paths.push_back(sceneFile());
    for (int frame = 0; frame < frameCount(); ++frame)
        for (const Map& map : maps)
            paths.push_back(fileOf(map, frame));
    return paths;
}

} // namespace loom::bake
