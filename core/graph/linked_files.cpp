#include "core/graph/linked_files.h"

#include "core/base/error.h"

#include <algorithm>
#include <set>

namespace loom {
namespace {

namespace fs = std::filesystem;

/// Visits each path that is not empty. It may change them if the graph is not const.
template <typename AnyGraph, typename Visit>
void forEachPath(AnyGraph& graph, const Registry& registry, const Visit& visit) {
    const auto visitNodes = [&](auto& nodes) {
        for (auto& [id, node] : nodes) {
            const NodeType* type = registry.find(graph, node);
            for (auto& [input, value] : node.values) {
                const InputPort* port = type != nullptr ? type->input(input) : nullptr;
                auto* path = std::get_if<std::string>(&value);
                if (port != nullptr && port->type == PortType::File && path != nullptr && !path->empty())
                    visit(*path);
            }
        }
    };
    visitNodes(graph.nodes);
    for (auto& [name, group] : graph.groups)
        visitNodes(group.nodes);
}

bool isFile(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

/// A graph that was written by hand on Windows may part its folders by backslashes.
fs::path withSlashes(std::string path) {
    std::replace(path.begin(), path.end(), '\\', '/');
    return path;
}

} // namespace

fs::path resolvePath(const Graph& graph, const std::string& path) {
    const fs::path literal = graph.folder / fs::path(path);
    return isFile(literal) ? literal : graph.folder / withSlashes(path);
}

std::string storedPath(const Graph& graph, const fs::path& file) {
    std::error_code failure;
    const fs::path whole = fs::absolute(file, failure);
    if (graph.folder.empty())
        return whole.generic_string();
    const fs::path inside = whole.lexically_relative(graph.folder);
    if (!inside.empty() && std::find(inside.begin(), inside.end(), "..") == inside.end())
        return inside.lexically_normal().generic_string();
    // A step up leads out of the real folder, not out of a link to it.
    const fs::path way = fs::relative(whole.parent_path(), graph.folder, failure);
    return (way.empty() ? whole : (way / whole.filename()).lexically_normal()).generic_string();
}

std::string storedFolder(const Graph& graph, const fs::path& folder) {
    const std::string path = fs::path(storedPath(graph, folder / "file")).parent_path().generic_string();
    return path.empty() ? "." : path;
}

std::set<fs::path> linkedFiles(const Graph& graph, const Registry& registry) {
    std::set<fs::path> files;
    forEachPath(graph, registry, [&](const std::string& path) { files.insert(resolvePath(graph, path)); });
    return files;
}

void protectLinkedFiles(const Graph& graph, const Registry& registry, const std::vector<fs::path>& outputs) {
    std::error_code ignored;
    for (const fs::path& linked : linkedFiles(graph, registry)) {
        for (const fs::path& output : outputs)
            if (fs::equivalent(output, linked, ignored))
                throw Error("the output would replace a file that the graph reads; choose another name",
                            {.file = output.string()});
    }
}

void relinkFiles(Graph& graph, const Registry& registry, const std::string& missing, const fs::path& found) {
    const fs::path oldFolder = resolvePath(graph, missing).parent_path().lexically_normal();
    forEachPath(graph, registry, [&, given = missing](std::string& path) {
        const fs::path old = resolvePath(graph, path).lexically_normal();
        const fs::path movedAlong = found.parent_path() / old.lexically_relative(oldFolder);
        const fs::path beside = found.parent_path() / old.filename();
        if (path == given)
            path = storedPath(graph, found);
        else if (!isFile(old) && (isFile(movedAlong) || isFile(beside)))
            path = storedPath(graph, isFile(movedAlong) ? movedAlong : beside);
    });
}

void rebaseFiles(Graph& graph, const Registry& registry, const fs::path& folder) {
    const Graph moved{.folder = folder.string()};
    if (graph.folder == moved.folder)
        return;
    forEachPath(graph, registry, [&](std::string& path) { path = storedPath(moved, resolvePath(graph, path)); });
    const auto exported = graph.exportSettings.find(exportFolderKey);
    if (auto* path = exported == graph.exportSettings.end() ? nullptr : std::get_if<std::string>(&exported->second))
        *path = storedFolder(moved, resolvePath(graph, *path));
    graph.folder = moved.folder;
}

} // namespace loom
