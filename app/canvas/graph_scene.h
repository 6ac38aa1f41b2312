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
    /// The topmost node whose grip() contains the point.
    const NodeItem* nodeAt(QPointF point) const;
    /// The topmost note or frame that has an edge within `reach`.
    const NodeItem* edgeNear(QPointF point, double reach) const;
    /// A frame counts only if it lies wholly inside.
    NodeSet nodesTouching(const QRectF& area) const;
    QRectF boundsOf(const NodeSet& ids) const;
    /// The nearest socket within `reach` that no other node covers.
    std::optional<Socket> socketNear(QPointF point, double reach) const;
    std::optional<Socket> wireNear(QPointF point, double reach) const;
    /// Of the wires that pass through `area`, the nearest to `point`.
    std::optional<Socket> wireWithin(const QRectF& area, QPointF point) const;
    /// The wires that a line crosses, and where.
    std::map<Socket, QPointF> wiresAcross(const QLineF& stroke) const;
    bool isWired(const NodeId& id) const { return !entries_.at(id).links.empty(); }

    void setDiagnostics(std::map<NodeId, Diagnostics> byNode);
    void setThumbnail(const NodeId& id, std::optional<Thumbnail> thumbnail);
    bool showsThumbnails() const { return thumbnails_; }
    void showThumbnails(bool shown);
    /// Shows every input of a node, or folds the spare ones away.
    void unfold(const NodeId& id, bool unfolded);
    void markPreviewed(const std::optional<Socket>& output);
    void markHovered(const std::optional<Socket>& output);
    const std::optional<Socket>& previewed() const { return previewed_; }

    const std::optional<Socket>& selectedWire() const { return selectedWire_; }
    void selectWire(std::optional<Socket> input);
    /// Hides one wire while the artist holds its end.
    void liftWire(std::optional<Socket> input);
    /// Shows which wires a gesture is about to change.
    void lightWires(std::set<Socket> inputs, const QColor& color = {});

    /// These two show a drag in progress without editing the document, until the next sync(). The offset is from the
    /// positions in the document.
    void stageMove(const NodeSet& ids, QPointF offset);
    void stageNode(const NodeId& id, Node node);
    /// Brings every item in line with the document.
    void sync();

private:
    struct Link {
        WireItem item;
        Socket input;
        Socket output;
        const NodeItem* upstream = nullptr;
        const NodeItem* target = nullptr;
    };

    struct Entry {
        std::unique_ptr<NodeItem> item;
        int age = 0; ///< Of items at one depth, the newer is drawn on top.
        std::vector<Link*> links;
    };

    const NodeItem* topmost(const std::function<bool(const NodeItem&)>& holds) const;
    void syncWires();
    void refreshMarks(const NodeId& id);
    void refresh(Link& link) const;
    void refreshWire(const std::optional<Socket>& input);

    Document& document_;
    std::map<NodeId, Entry> entries_;
    std::map<Socket, Link> links_;
    int itemsMade_ = 0;

    std::map<NodeId, Diagnostics> diagnostics_;
    bool thumbnails_ = true;
    NodeSet selection_;
    std::optional<Socket> previewed_;
    std::optional<Socket> hovered_;
    std::optional<Socket> selectedWire_;
    std::optional<Socket> liftedWire_;
    std::set<Socket> litWires_;
    QColor light_;
};

} // namespace loom
