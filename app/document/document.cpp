#include "app/document/document.h"

#include "app/document/change.h"
#include "app/document/read_options.h"
#include "app/layout/layout.h"
#include "core/base/error.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "core/graph/linked_files.h"
#include "core/graph/reconcile.h"
#include "core/graph/validate.h"

#include <utility>

namespace loom {

Document::Document(const Registry& registry) : registry_(registry) {}

const NodeType& Document::typeOf(const NodeId& id) const {
    return *registry_.find(graph(), graph().nodes.at(id));
}

bool Document::edit(const QString& name, const std::function<void(Graph&)>& change) {
    if (!view_)
        return editWhole(name, change);
    return editWhole(name, [&](Graph& whole) {
        Graph inside = *view_;
        change(inside);
        inside.groups[openGroup_].nodes = std::move(inside.nodes);
        inside.nodes = std::move(inside.scope ? inside.scope->top : whole.nodes);
        inside.scope.reset();
        whole = std::move(inside);
    });
}

bool Document::editWhole(const QString& name, const std::function<void(Graph&)>& change) {
    Graph result = whole_;
    try {
        change(result);
        if (result == whole_)
            return true;
        reconcileAfterEdit(whole_, result, registry_);
        validate(result, registry_);
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
    if (result != whole_)
        history_.push(new Change(*this, name, result, dragging_ ? dragCount_ : 0));
    return true;
}

void Document::setScope(std::vector<NodeId> path) {
    const std::vector<NodeId> before = scope_;
    buildView(std::move(path));
    if (scope_ != before)
        announceReplacement();
}

void Document::buildView(std::vector<NodeId> path) {
    const Nodes* nodes = &whole_.nodes;
    scope_.clear();
    openGroup_.clear();
    for (NodeId& id : path) {
        const auto node = nodes->find(id);
        if (node == nodes->end() || !isInstance(node->second))
            break;
        openGroup_ = groupOf(node->second);
        nodes = &whole_.groups.at(openGroup_).nodes;
        scope_.push_back(std::move(id));
    }
    if (scope_.empty()) {
        view_.reset();
        return;
    }
    view_ = whole_;
    view_->scope = Scope{std::exchange(view_->nodes, *nodes), scope_};
}

void Document::announceReplacement() {
    selection_.clear();
    ++dragCount_;
    emit changed();
    emit replaced();
    emit materialChanged();
    emit selectionChanged();
}

void Document::setDragging(bool dragging) {
    dragging_ = dragging;
    ++dragCount_;
}

std::optional<NodeId> Document::selectedNode() const {
    return selection_.size() == 1 ? std::optional(*selection_.begin()) : std::nullopt;
}

void Document::select(NodeSet ids) {
    std::erase_if(ids, [this](const NodeId& id) { return !graph().nodes.contains(id); });
    if (ids == selection_)
        return;
    selection_ = std::move(ids);
    emit selectionChanged();
}

void Document::reset(Graph graph, std::optional<std::filesystem::path> path) {
    layOut(graph, registry_);
    whole_ = std::move(graph);
    buildView({});
    path_ = std::move(path);
    selection_.clear();
    history_.clear();
    announceReplacement();
    emit pathChanged();
}

void Document::open(const std::filesystem::path& path) {
    reset(loadGraph(path, registry_, forEditing()), path);
}

void Document::save(const std::filesystem::path& path) {
    saveGraph(whole_, registry_, path);
    rebaseFiles(whole_, registry_, std::filesystem::absolute(path).parent_path());
    buildView(scope_);
    path_ = path;
    history_.setClean();
    emit changed();
    emit pathChanged();
}

void Document::applyPatch(const Patch& patch, bool altersMaterial, const std::vector<NodeId>& scope) {
    const std::vector<NodeId> before = scope_;
    // A step from before the document was saved elsewhere spells its paths from the old folder.
    const std::string folder = whole_.folder;
    rebaseFiles(whole_, registry_, patch.settings.folder);
    patch.applyTo(whole_);
    rebaseFiles(whole_, registry_, folder);
    buildView(scope);
    if (scope_ != before) {
        announceReplacement();
        return;
    }
    // No view may hear of the change while the selection still names a node that is gone.
    const bool deselected = std::erase_if(selection_, [this](const NodeId& id) { return !graph().nodes.contains(id); });
    emit changed();
    if (altersMaterial)
        emit materialChanged();
    if (deselected)
        emit selectionChanged();
}

} // namespace loom
