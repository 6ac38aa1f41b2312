#pragma once

#include "app/canvas/thumbnail.h"
#include "app/layout/node_shape.h"
#include "core/base/diagnostic.h"

#include <QGraphicsItem>

namespace loom {

/// One end of a wire: an output of a node, or an input that takes a wire.
struct Socket {
    NodeId node;
    std::string port;
    bool isOutput = false;

    auto operator<=>(const Socket&) const = default;
};

/// The picture of one node, note or frame, and where its parts lie. It handles no input.
/// Points and rectangles are in the scene's coordinates.
class NodeItem : public QGraphicsItem {
public:
    /// All that the item needs from the document and the compiler. It is repainted only when this changes.
    struct Look {
        Node node;
        const NodeType* type = nullptr;
        PortType anyType = PortType::Scalar;
        ShapeOptions options;
        Diagnostics diagnostics; ///< The node's warnings, or its error.

        bool operator==(const Look&) const = default;
    };

    /// All that it needs from the editor's state: the selection, and the names of the outputs previewed and hovered
    /// over.
    struct Marks {
        bool selected = false;
        std::string previewed;
        std::string hovered;

        bool operator==(const Marks&) const = default;
    };

    explicit NodeItem(NodeId id);

    const NodeId& id() const { return id_; }
    const NodeType& nodeType() const { return *look_.type; }
    const NodeShape& nodeShape() const { return shape_; }
    bool isFrame() const { return isFrame_; }
    bool isReroute() const { return look_.node.type == rerouteNodeType; }
    bool isAnnotation() const { return loom::isAnnotation(look_.node); }

    const Look& look() const { return look_; }
    void setLook(Look look);
    const Marks& marks() const { return marks_; }
    void setMarks(Marks marks);
    /// Nothing until a thumbnail has been drawn.
    const std::optional<Thumbnail>& thumbnail() const { return thumbnail_; }
    void setThumbnail(std::optional<Thumbnail> thumbnail);

    /// The sockets that are not folded away, from the top: the outputs, then the inputs.
    const std::vector<Socket>& sockets() const { return sockets_; }
    PortType typeOf(const Socket& socket) const;
    /// A socket that is folded away lies where its wire is drawn to.
    QPointF centerOf(const Socket& socket) const;

    QRectF body() const { return {x(), y(), shape_.size.x, shape_.size.y}; }
    QRectF header() const;
    /// Where it can be picked up: a frame only by its header, so that a drag inside it selects.
    QRectF grip() const { return isFrame_ ? header() : body(); }
    /// These four are empty if it has no such part.
    QRectF thumbnailRect() const;
    QRectF collapseButton() const;
    QRectF foldButton() const;
    QRectF previewButton(const Socket& output) const;
    QRectF rowOf(const Socket& socket) const;
    std::optional<Socket> rowAt(QPointF point) const;
    /// The edges of a note or a frame that lie within `reach`.
    Qt::Edges edgesNear(QPointF point, double reach) const;
    /// The box under the node that shows diagnosticText().
    QRectF diagnosticRect() const { return diagnosticBox_.translated(pos()); }
    /// The node's diagnostics as sentences, one a line.
    QString diagnosticText() const;
    bool hasError() const;

    QRectF boundingRect() const override;
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    bool hasRows() const { return shape_.size.y > nodeHeaderHeight && !isAnnotation(); }
    void restack();

    NodeId id_;
    Look look_;
    Marks marks_;
    std::optional<Thumbnail> thumbnail_;
    NodeShape shape_;
    std::vector<Socket> sockets_;
    QRectF diagnosticBox_;
    bool isFrame_ = false;
};

} // namespace loom
