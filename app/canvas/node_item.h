#pragma once

#include "core/graph/node_type.h"

#include <QGraphicsItem>

namespace loom {

/// One end of a wire: an output of a node, or an input that takes a wire.
struct Socket {
    NodeId node;
    std::string port;
    bool isOutput = false;

    bool operator==(const Socket&) const = default;
};

/// Something to tell the artist about a node, shown under it.
struct Note {
    QString text;
    bool isFault = false;

    bool operator==(const Note&) const = default;
};

/// The picture of one node. It handles no input.
class NodeItem : public QGraphicsItem {
public:
    /// All that the picture depends on, other than the position.
    struct Look {
        Node node;
        PortType anyType = PortType::Scalar;
        bool selected = false;
        Note note;

        bool operator==(const Look&) const = default;
    };

    NodeItem(NodeId id, const NodeType& type);

    const NodeId& id() const { return id_; }
    const NodeType& nodeType() const { return type_; }
    const Look& look() const { return look_; }
    void setLook(Look look);

    /// From the top: the outputs, then the inputs.
    const std::vector<Socket>& sockets() const { return sockets_; }
    PortType typeOf(const Socket& socket) const;

    /// These three are in the scene's coordinates.
    QRectF body() const;
    QPointF centerOf(const Socket& socket) const;
    std::optional<Socket> rowAt(QPointF point) const;

    QRectF boundingRect() const override;
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    QRectF rowRect(std::size_t row) const;
    void paintHeader(QPainter& painter) const;
    void paintInput(QPainter& painter, QRectF row, const InputPort& port) const;
    void paintSettings(QPainter& painter, const QRectF& room) const;
    void paintSocket(QPainter& painter, const Socket& socket) const;
    void paintNote(QPainter& painter) const;

    NodeId id_;
    const NodeType& type_;
    QRectF frame_;
    QRectF noteFrame_;
    std::vector<Socket> sockets_;
    Look look_;
};

} // namespace loom
