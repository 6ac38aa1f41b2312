#pragma once

#include "core/bake/settings.h"
#include "core/render/channel_code.h"

#include <filesystem>

namespace loom::bake {

/// What a graph, or one output of a node, has to bake.
struct Bakeable {
    PortType type = PortType::Material;
    std::vector<std::string> used; ///< For a material, the names of the maps that differ from the default material's.
};

/// Lowers the graph's material, or the output `node`, to see what it sets. Throws an Error if there is no such output.
Bakeable inspect(const Graph& graph, const Registry& registry, const std::optional<Wire>& node);

/// The maps that the set "all" stands for: those of a surface, with the optional channels that are in use.
std::vector<std::string> surfaceMaps(const Bakeable& bakeable);

/// One picture of a bake.
struct Map {
    std::string name;
    ChannelKind kind = ChannelKind::Color; ///< Settings::levels applies if it is Unbounded.
    std::vector<Lane> lanes;               ///< What each of the picture's own channels holds.
    Bounds levels{0, 1};                   ///< The values that are stored as 0 and as 1.
};

/// Where a bake goes.
struct Output {
    std::filesystem::path folder;
    /// A path relative to the folder, in which {graph}, {map} and {frame} are replaced. If {map} or {frame} is needed
    /// to
    /// tell files apart but is missing, it is added before the extension.
    std::string pattern;
    std::string graph;
    bool makesFolders = true;
};

/// `pattern`, with "_" and `placeholder` before its extension unless it has that already.
std::string withPlaceholder(const std::string& pattern, const std::string& placeholder);

/// The name of a graph's file without its extensions.
std::string stemOf(const std::filesystem::path& graph);

/// Which maps a bake makes, and which files they go to. Making a plan draws and writes nothing.
struct Plan {
    /// Throws an Error if the settings are invalid, or do not suit the bakeable.
    Plan(const Bakeable& bakeable, Settings wanted, Output target = {});

    Settings settings;
    Output output;
    std::vector<Map> maps;

    int columns() const;
    /// The extent of one whole picture: for a volume, of the atlas of all its slices.
    Tile whole() const;
    Tile region() const { return settings.region.value_or(whole()); }

    /// Frames count from 0 here, and a still picture is one.
    int frameCount() const { return std::max(settings.frames, 1); }
    double timeOf(int frame) const;

    /// Null if there is none of that name.
    const Map* find(std::string_view name) const;
    std::filesystem::path fileOf(const Map& map, int frame = 0) const;
    /// The .gltf file, for Format::Gltf.
    std::filesystem::path sceneFile() const;
    std::vector<std::filesystem::path> files() const;
};

} // namespace loom::bake
