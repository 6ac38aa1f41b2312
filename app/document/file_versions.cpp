#include "app/document/file_versions.h"

#include "app/document/document.h"
#include "core/graph/linked_files.h"

#include <QTimer>

#include <algorithm>
#include <utility>

namespace loom {
namespace {

FileVersions everyVersion(const Document& document) {
    const Graph& graph = document.whole();
    FileVersions versions;
    const auto add = [&](const Nodes& nodes) {
        for (const auto& [id, node] : nodes)
            versions.merge(fileVersionsOf(graph, document.registry(), node));
    };
    add(graph.nodes);
    for (const auto& [name, group] : graph.groups)
        add(group.nodes);
    return versions;
}

} // namespace

FileVersions fileVersionsOf(const Graph& graph, const Registry& registry, const Node& node) {
    FileVersions versions;
    // An instance has no file of its own, and its type is dear to work out.
    const NodeType* type = registry.find(node.type);
    if (type == nullptr)
        return versions;
    for (const InputPort& port : type->inputs) {
        if (port.type != PortType::File || valueOf(node, port) == port.defaultValue)
            continue;
        const std::filesystem::path path = resolvePath(graph, std::get<std::string>(valueOf(node, port)));
        std::error_code ignored;
        versions[path] = {std::filesystem::last_write_time(path, ignored), std::filesystem::file_size(path, ignored)};
    }
    return versions;
}

void watchLinkedFiles(Document& document) {
    auto* watch = new QTimer(&document);
    QObject::connect(watch, &QTimer::timeout, &document, [&document, seen = everyVersion(document)]() mutable {
        // A file that is new to the graph counts too: it may have changed since it was first drawn.
        const FileVersions before = std::exchange(seen, everyVersion(document));
        if (!std::ranges::includes(before, seen))
            emit document.materialChanged();
    });
    watch->start(500);
}

} // namespace loom
