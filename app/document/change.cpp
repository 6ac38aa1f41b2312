#include "app/document/change.h"

#include "app/document/document.h"
#include "app/widgets/plain_text.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/groups.h"

#include <algorithm>

namespace loom {
namespace {

/// What of a node may show in the picture.
std::optional<Node> substanceOf(std::optional<Node> node) {
    if (!node || isAnnotation(*node))
        return std::nullopt;
    node->position.reset();
    node->collapsed = false;
    return node;
}

/// The name of a step, and after a line break the form of it that goes into the menu.
QString stepText(const QString& name) {
    return name.simplified() + '\n' + plainCaption(name);
}

const Nodes& nodesOf(const Graph& graph, const std::string& group) {
    static const Nodes none;
    const auto found = graph.groups.find(group);
    return group.empty() ? graph.nodes : (found == graph.groups.end() ? none : found->second.nodes);
}

} // namespace

Patch Patch::between(const Graph& from, const Graph& to) {
    Patch patch{.settings = {.tile = to.tile,
                             .quality = to.quality,
                             .folder = to.folder,
                             .exportSettings = to.exportSettings,
                             .unknownFields = to.unknownFields}};
    std::set<std::string> levels{""};
    for (const auto& [name, group] : from.groups)
        levels.insert(name);
    for (const auto& [name, group] : to.groups) {
        levels.insert(name);
        patch.settings.groups[name] = {.help = group.help, .unknownFields = group.unknownFields};
    }
    for (const std::string& level : levels) {
        const Nodes& before = nodesOf(from, level);
        const Nodes& after = nodesOf(to, level);
        for (const auto& [id, node] : before)
            if (!after.contains(id))
                patch.nodes[{level, id}] = std::nullopt;
        for (const auto& [id, node] : after) {
            const auto old = before.find(id);
            if (old == before.end() || old->second != node)
                patch.nodes[{level, id}] = node;
        }
    }
    return patch;
}

void Patch::applyTo(Graph& graph) const {
    const auto levelOf = [&](const std::string& group) -> Nodes& {
        return group.empty() ? graph.nodes : graph.groups[group].nodes;
    };
    for (const auto& [key, node] : nodes) {
        if (node)
            levelOf(key.first)[key.second] = *node;
        else
            levelOf(key.first).erase(key.second);
    }
    Graph result = settings;
    forEachLevel(result, [&](const std::string& group, Nodes& level) { level = std::move(levelOf(group)); });
    graph = std::move(result);
}

Change::Change(Document& document, const QString& name, const Graph& result, int drag)
    : QUndoCommand(stepText(name)), document_(document), before_(Patch::between(result, document.whole())),
      after_(Patch::between(document.whole(), result)), scope_(document.scope()), drag_(drag) {}

bool Change::altersMaterial() const {
    Graph settings = after_.settings;
    settings.exportSettings = before_.settings.exportSettings;
    return before_.settings != settings || std::ranges::any_of(after_.nodes, [this](const auto& entry) {
               return substanceOf(entry.second) != substanceOf(before_.nodes.at(entry.first));
           });
}

void Change::undo() {
    document_.applyPatch(before_, altersMaterial(), scope_);
}

void Change::redo() {
    document_.applyPatch(after_, altersMaterial(), scope_);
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
