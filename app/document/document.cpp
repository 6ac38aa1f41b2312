#include "app/document/document.h"

#include "app/commands/change.h"
#include "core/error.h"
#include "core/graph/layout.h"
#include "core/graph/validate.h"
#include "core/io/graph_file.h"

namespace loom {

Document::Document(const Registry& registry) : registry_(registry) {}

const NodeType& Document::typeOf(const NodeId& id) const {
    return *registry_.find(graph_, graph_.nodes.at(id));
}

bool Document::edit(const QString& name, const std::function<void(Graph&)>& change) {
    Graph result = graph_;
    try {
        change(result);
        if (result == graph_)
            return true;
        validate(result, registry_);
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
    history_.push(new Change(*this, name, result, dragging_ ? dragCount_ : 0));
    return true;
}

void Document::setDragging(bool dragging) {
    dragging_ = dragging;
    ++dragCount_;
}

std::optional<NodeId> Document::selectedNode() const {
    return selection_.size() == 1 ? std::optional(*selection_.begin()) : std::nullopt;
}

void Document::select(NodeSet ids) {
    std::erase_if(ids, [this](const NodeId& id) { return !graph_.nodes.contains(id); });
    if (ids == selection_)
        return;
    selection_ = std::move(ids);
    emit selectionChanged();
}

void Document::reset(Graph graph, std::optional<std::filesystem::path> path) {
    layOut(graph, registry_);
    graph_ = std::move(graph);
    path_ = std::move(path);
    selection_.clear();
    history_.clear();
    emit changed();
    emit replaced();
    emit materialChanged();
    emit selectionChanged();
    emit pathChanged();
}

void Document::open(const std::filesystem::path& path) {
    reset(loadGraph(path, registry_), path);
}

void Document::save(const std::filesystem::path& path) {
    saveGraph(graph_, registry_, path);
    path_ = path;
    history_.setClean();
    emit pathChanged();
}

void Document::applyPatch(const Patch& patch, bool altersMaterial) {
    patch.applyTo(graph_);
    // No view may hear of the change while the selection still names a node that is gone.
    const bool deselected = std::erase_if(selection_, [this](const NodeId& id) { return !graph_.nodes.contains(id); });
    emit changed();
    if (altersMaterial)
        emit materialChanged();
    if (deselected)
        emit selectionChanged();
}

} // namespace loom
