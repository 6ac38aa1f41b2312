#include "app/canvas/node_item.h"

#include "app/canvas/node_painter.h"
#include "app/widgets/text.h"

#include <QPainter>

namespace loom {

NodeItem::NodeItem(NodeId id) : id_(std::move(id)) {}

void NodeItem::setLook(Look look) {
    const Point position = look.node.position.value_or(Point{});
    setPos(position.x, position.y);
    look.node.position.reset(); // A move alone needs no new picture.
    if (look == look_)
        return;
    prepareGeometryChange();
    look_ = std::move(look);
    isFrame_ = look_.node.type == frameNodeType;
    shape_ = shapeOf(look_.node, nodeType(), look_.options);
    sockets_.clear();
    for (const bool isOutput : {true, false})
        for (const PortPlace& place : isOutput ? shape_.outputs : shape_.inputs)
            if (place.shown)
                sockets_.push_back({id_, place.name, isOutput});
    diagnosticBox_ = {};
    if (!look_.diagnostics.empty())
        diagnosticBox_ = {0, shape_.size.y + 6, nodeWidth, diagnosticBoxHeight(diagnosticText())};
    // Panning then copies pixels and lays out no text. A frame is too large to keep, and quick to draw.
    setCacheMode(isFrame_ ? NoCache : DeviceCoordinateCache);
    restack();
}

void NodeItem::setMarks(Marks marks) {
    if (marks == marks_)
        return;
    marks_ = std::move(marks);
    restack();
}

void NodeItem::setThumbnail(std::optional<Thumbnail> thumbnail) {
    thumbnail_ = std::move(thumbnail);
    update();
}

PortType NodeItem::typeOf(const Socket& socket) const {
    const NodeType& type = nodeType();
    const PortType declared = socket.isOutput ? type.output(socket.port)->type : type.input(socket.port)->type;
    return declared == PortType::Any ? look_.anyType : declared;
}

QPointF NodeItem::centerOf(const Socket& socket) const {
    const std::vector<PortPlace>& side = socket.isOutput ? shape_.outputs : shape_.inputs;
    return pos() +
           QPointF(socket.isOutput ? shape_.size.x : 0, std::ranges::find(side, socket.port, &PortPlace::name)->y);
}

QRectF NodeItem::header() const {
    return {x(), y(), shape_.size.x, std::min(shape_.size.y, nodeHeaderHeight)};
}

QRectF NodeItem::thumbnailRect() const {
    if (!shape_.hasThumbnail)
        return {};
    const double indent = shape_.outputs.empty() ? (nodeWidth - thumbnailSide) / 2 : nodeMargin + 2;
    return {x() + indent, y() + nodeHeaderHeight + nodeMargin, thumbnailSide, thumbnailSide};
}

QRectF NodeItem::collapseButton() const {
    return isAnnotation() || isReroute() ? QRectF() : QRectF(x() + 4, y(), 18, nodeHeaderHeight);
}

QRectF NodeItem::foldButton() const {
    if (!shape_.foldRow)
        return {};
    return {x(), y() + *shape_.foldRow - nodeRowHeight / 2, nodeWidth, nodeRowHeight};
}

QRectF NodeItem::previewButton(const Socket& output) const {
    return hasRows() && output.isOutput ? QRectF(rowOf(output).topLeft(), QSizeF(22, nodeRowHeight)) : QRectF();
}

QRectF NodeItem::rowOf(const Socket& socket) const {
    const double indent = socket.isOutput ? thumbnailSide + nodeMargin + 2 : 0;
    return {x() + indent, centerOf(socket).y() - nodeRowHeight / 2, nodeWidth - indent, nodeRowHeight};
}

std::optional<Socket> NodeItem::rowAt(QPointF point) const {
    for (const Socket& socket : sockets_)
        if (hasRows() && rowOf(socket).contains(point))
            return socket;
    return std::nullopt;
}

Qt::Edges NodeItem::edgesNear(QPointF point, double reach) const {
    const QRectF area = body();
    Qt::Edges edges;
    if (!area.adjusted(-reach, -reach, reach, reach).contains(point) || !isAnnotation())
        return edges;
    const bool onCorner = (area.bottomRight() - point).manhattanLength() < 20;
    edges.setFlag(Qt::RightEdge, onCorner || point.x() > area.right() - reach);
    edges.setFlag(Qt::BottomEdge, onCorner || point.y() > area.bottom() - reach);
    edges.setFlag(Qt::LeftEdge, !edges.testFlag(Qt::RightEdge) && point.x() < area.left() + reach);
    // The header is for moving, so this edge is only caught from outside.
    edges.setFlag(Qt::TopEdge, point.y() < area.top() + 1);
    return edges;
}

QString NodeItem::diagnosticText() const {
    QStringList lines;
    for (const Diagnostic& diagnostic : look_.diagnostics) {
        const std::string& input = diagnostic.location.input;
        lines << sentence((input.empty() ? "" : labelOf(input) + ": ") + toQt(diagnostic.message));
    }
    return lines.join('\n');
}

bool NodeItem::hasError() const {
    return std::ranges::count(look_.diagnostics, Severity::Error, &Diagnostic::severity) > 0;
}

QRectF NodeItem::boundingRect() const {
    return QRectF(0, 0, shape_.size.x, shape_.size.y).united(diagnosticBox_).adjusted(-8, -6, 8, 10);
}

void NodeItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/, QWidget* /*widget*/) {
    painter->translate(-pos());
    paintNode(*painter, *this);
}

void NodeItem::restack() {
    // Wires lie at 0. A small frame lies over a large one.
    if (isAnnotation())
        setZValue(isFrame_ ? -2 - shape_.size.x * shape_.size.y : marks_.selected ? 3 : -1);
    else
        setZValue(1 + (hasError() ? 1 : 0) + (marks_.selected ? 2 : 0) + (look_.options.unfolded ? 4 : 0));
    update();
}

} // namespace loom
