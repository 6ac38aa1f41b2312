#pragma once

#include "app/canvas/node_item.h"
#include "app/canvas/wire_item.h"
#include "app/commands/edits.h"

#include <QGraphicsScene>

namespace loom {

class Document;

/// Keeps an item for each node and each wire of a document, and finds what lies under a point.
/// A wire is known by the input that it feeds.
class GraphScene : public QGraphicsScene {
    Q_OBJECT

public:
    explicit GraphScene(Document& document);

    /// Null if there is no such node.
    const NodeItem* node(const NodeId& id) const;
    const NodeItem* nodeAt(QPointF point) const;
    NodeSet nodesTouching(const QRectF& area) const;
    /// The nearest socket within `reach` that no other node covers.
    std::optional<Socket> socketNear(QPointF point, double reach) const;
    std::optional<Socket> wireNear(QPointF point, double reach) const;
    /// The output that feeds a wired input.
    Socket sourceOf(const Socket& input) const;

    void setNotes(std::map<NodeId, Note> notes);

    const std::optional<Socket>& selectedWire() const { return selectedWire_; }
    void selectWire(std::optional<Socket> input);
    /// Hides one wire while the artist holds its end.
    void liftWire(std::optional<Socket> input);

private:
    using WireKey = std::pair<NodeId, std::string>;

    void syncNodes();
    void syncWires();

    Document& document_;
    std::map<NodeId, std::unique_ptr<NodeItem>> nodes_;
    std::map<WireKey, std::unique_ptr<WireItem>> wires_;
    std::map<NodeId, Note> notes_;
    std::optional<Socket> selectedWire_;
    std::optional<Socket> liftedWire_;
};

} // namespace loom
