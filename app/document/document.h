#pragma once

#include "core/graph/registry.h"

#include <QUndoStack>

#include <filesystem>

namespace loom {

struct Patch;

/// The open graph, with its history, its selection and its file. Every part of the editor is a view of it.
/// The graph is always valid, and each of its nodes has a position.
///
/// While a group is open, graph() and edit() deal in that group's nodes, so a view need not know where it is.
class Document : public QObject {
    Q_OBJECT

public:
    /// Starts with an empty graph.
    explicit Document(const Registry& registry);

    const Graph& graph() const { return view_ ? *view_ : whole_; }
    /// The document as it is saved, whichever group is open.
    const Graph& whole() const { return whole_; }
    const Registry& registry() const { return registry_; }
    const NodeType& typeOf(const NodeId& id) const;
    QUndoStack& history() { return history_; }

    /// Runs `change` on a copy of the graph and makes the difference one step of the history. If it throws an Error or
    /// leaves the graph invalid, nothing changes, refused() says why, and the result is false.
    /// What depends on the change follows it: see reconcileAfterEdit().
    bool edit(const QString& name, const std::function<void(Graph&)>& change);
    /// The same, on whole().
    bool editWhole(const QString& name, const std::function<void(Graph&)>& change);

    /// The instances that lead to the open group, from the top down.
    const std::vector<NodeId>& scope() const { return scope_; }
    /// The name of the open group. Empty at the top.
    const std::string& openGroup() const { return openGroup_; }
    /// Goes as far along `path` as it names instances.
    void setScope(std::vector<NodeId> path);

    /// While this is true, successive edits merge into one step of the history.
    void setDragging(bool dragging);

    const NodeSet& selection() const { return selection_; }
    /// The selected node, if there is exactly one.
    std::optional<NodeId> selectedNode() const;
    /// Ids that name no node are left out.
    void select(NodeSet ids);

    /// Nothing for a document that has never been saved.
    const std::optional<std::filesystem::path>& path() const { return path_; }
    bool isModified() const { return !history_.isClean(); }

    /// Starts afresh from a valid graph.
    void reset(Graph graph, std::optional<std::filesystem::path> path = {});
    /// These two throw an Error on failure, and leave the document as it was.
    void open(const std::filesystem::path& path);
    void save(const std::filesystem::path& path);

signals:
    /// Another graph, or another group, took the place of the last. The next three signals are emitted too.
    void replaced();
    /// Anything changed, if only a position.
    void changed();
    /// Something changed that may show in the picture.
    void materialChanged();
    void selectionChanged();
    void pathChanged();
    void refused(const QString& reason);

private:
    friend class Change;
    void applyPatch(const Patch& patch, bool altersMaterial, const std::vector<NodeId>& scope);
    void buildView(std::vector<NodeId> path);
    void announceReplacement();

    const Registry& registry_;
    Graph whole_;
    std::optional<Graph> view_;
    std::vector<NodeId> scope_;
    std::string openGroup_;
    NodeSet selection_;
    std::optional<std::filesystem::path> path_;
    QUndoStack history_;
    int dragCount_ = 0;
    bool dragging_ = false;
};

} // namespace loom
