#include "app/commands/change.h"

#include "app/document/document.h"

#include <algorithm>

namespace loom {
namespace {

std::optional<Node> unplaced(std::optional<Node> node) {
    if (node)
        node->position.reset();
    return node;
}

} // namespace

Patch Patch::between(const Graph& from, const Graph& to) {
    Patch patch{.settings = {.tile = to.tile,
                             .quality = to.quality,
                             .groups = to.groups,
                             .folder = to.folder,
                             .unknownFields = to.unknownFields}};
    for (const auto& [id, node] : from.nodes)
        if (!to.nodes.contains(id))
            patch.nodes[id] = std::nullopt;
    for (const auto& [id, node] : to.nodes) {
        const auto old = from.nodes.find(id);
        if (old == from.nodes.end() || old->second != node)
            patch.nodes[id] = node;
    }
    return patch;
}

void Patch::applyTo(Graph& graph) const {
    Graph result = settings;
    result.nodes = std::move(graph.nodes);
    for (const auto& [id, node] : nodes) {
        if (node)
            result.nodes[id] = *node;
        else
            result.nodes.erase(id);
    }
    graph = std::move(result);
}

Change::Change(Document& document, const QString& name, const Graph& result, int drag)
    : QUndoCommand(name), document_(document), before_(Patch::between(result, document.graph())),
      after_(Patch::between(document.graph(), result)), drag_(drag) {}

bool Change::altersMaterial() const {
    return before_.settings != after_.settings || std::ranges::any_of(after_.nodes, [this](const auto& entry) {
               return unplaced(entry.second) != unplaced(before_.nodes.at(entry.first));
           });
}

void Change::undo() {
    document_.applyPatch(before_, altersMaterial());
}

void Change::redo() {
    document_.applyPatch(after_, altersMaterial());
}

int Change::id() const {
    return drag_ == 0 ? -1 : drag_;
}

bool Change::mergeWith(const QUndoCommand* later) {
    const auto& next = dynamic_cast<const Change&>(*later);
    for (const auto& [id, node] : next.after_.nodes) {
        before_.nodes.try_emplace(id, next.before_.nodes.at(id));
        after_.nodes[id] = node;
    }
    after_.settings = next.after_.settings;
    setObsolete(before_ == after_);
    return true;
}

} // namespace loom
