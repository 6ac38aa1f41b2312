#pragma once

#include "core/graph/graph.h"

#include <QUndoCommand>

namespace loom {

class Document;

/// The part of a graph that an edit touches.
struct Patch {
    /// By group name, which is empty for the top level, and node id. An empty value means that the node is removed.
    std::map<std::pair<std::string, NodeId>, std::optional<Node>> nodes;
    Graph settings; ///< A graph with no nodes, nor any in its groups.

    /// What turns `from` into `to`.
    static Patch between(const Graph& from, const Graph& to);

    void applyTo(Graph& graph) const;

    bool operator==(const Patch&) const = default;
};

/// One step of the undo history. It keeps only the nodes that it touches, and reopens the group that it was made in.
class Change : public QUndoCommand {
public:
    /// Changes that share a `drag` other than 0 merge into one step.
    Change(Document& document, const QString& name, const Graph& result, int drag);

    /// Whether it may change the picture, and not only the look of the canvas.
    bool altersMaterial() const;

    void undo() override;
    void redo() override;
    int id() const override;
    bool mergeWith(const QUndoCommand* later) override;

private:
    Document& document_;
    Patch before_;
    Patch after_;
    std::vector<NodeId> scope_;
    int drag_;
};

} // namespace loom
