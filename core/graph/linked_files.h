#pragma once

#include "core/graph/registry.h"

#include <filesystem>
#include <set>

// The files that a graph's nodes name, such as images, in its groups too.
namespace loom {

/// The file that a path stored in this graph refers to.
std::filesystem::path resolvePath(const Graph& graph, const std::string& path);

/// The path to store in this graph for `file`: relative to its folder, or absolute while it has none.
std::string storedPath(const Graph& graph, const std::filesystem::path& file);
std::string storedFolder(const Graph& graph, const std::filesystem::path& folder);

std::set<std::filesystem::path> linkedFiles(const Graph& graph, const Registry& registry);

/// Throws an Error if one of `outputs` is a file that the graph reads.
void protectLinkedFiles(const Graph& graph, const Registry& registry,
                        const std::vector<std::filesystem::path>& outputs);

/// Replaces the path `missing` with `found` throughout the graph. Its other missing files are then looked for where
/// they would be if they had moved along with that one, and in the folder of `found`.
void relinkFiles(Graph& graph, const Registry& registry, const std::string& missing,
                 const std::filesystem::path& found);

/// Sets the graph's folder, and rewrites its relative paths, the export folder included, to lead where they did.
void rebaseFiles(Graph& graph, const Registry& registry, const std::filesystem::path& folder);

} // namespace loom
