#include "app/canvas/node_item.h"

#include "app/widgets/swatch.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/graph/node_shape.h"

#include <QPainter>
#include <QStyleOptionGraphicsItem>

namespace loom {
namespace {

constexpr double cornerRadius = 7;
constexpr double padding = 12;
constexpr int noteFontSize = 11;
constexpr int noteFlags = Qt::TextWordWrap;

/// Draws one line, cut short if need be, and returns its width.
double paintText(QPainter& painter, const QRectF& room, Qt::Alignment side, const QString& text, const QColor& color) {
    const QFontMetricsF metrics(painter.font());
    const QString shown = metrics.elidedText(text, Qt::ElideRight, room.width());
    painter.setPen(color);
    painter.drawText(room, static_cast<int>(side | Qt::AlignVCenter) | Qt::TextSingleLine, shown);
    return metrics.horizontalAdvance(shown);
}

QString shortText(const Literal& value) {
    if (const auto* vector = std::get_if<Vector>(&value))
        return shortNumber((*vector)[0], 2) + ", " + shortNumber((*vector)[1], 2) + ", " + shortNumber((*vector)[2], 2);
    return shortNumber(std::get<double>(value), 4);
}

} // namespace

NodeItem::NodeItem(NodeId id, const NodeType& type)
    : id_(std::move(id)), type_(type), frame_(0, 0, nodeWidth, nodeHeaderHeight + nodeMargin) {
    for (const OutputPort& port : type.outputs)
        sockets_.push_back({id_, port.name, true});
    for (const InputPort& port : type.inputs)
        if (takesWire(port.type))
            sockets_.push_back({id_, port.name, false});
    frame_.setBottom(frame_.bottom() + static_cast<double>(sockets_.size()) * nodeRowHeight);
}

void NodeItem::setLook(Look look) {
    if (look == look_)
        return;
    prepareGeometryChange();
    look_ = std::move(look);
    const Point position = look_.node.position.value_or(Point{});
    setPos(position.x, position.y);
    setZValue(look_.selected ? 3 : look_.note.text.isEmpty() ? 1 : 2);

    noteFrame_ = {};
    if (!look_.note.text.isEmpty()) {
        const QRectF room(0, 0, frame_.width() - 16, 0);
        const QRectF text = QFontMetricsF(theme::font(noteFontSize)).boundingRect(room, noteFlags, look_.note.text);
        noteFrame_ = {0, frame_.bottom() + 6, frame_.width(), text.height() + 12};
    }
    update();
}

PortType NodeItem::typeOf(const Socket& socket) const {
    const PortType declared = socket.isOutput ? type_.output(socket.port)->type : type_.input(socket.port)->type;
    return declared == PortType::Any ? look_.anyType : declared;
}

QRectF NodeItem::body() const {
    return frame_.translated(pos());
}

QPointF NodeItem::centerOf(const Socket& socket) const {
    const QRectF row = rowRect(std::ranges::find(sockets_, socket) - sockets_.begin());
    return pos() + QPointF(socket.isOutput ? row.right() : row.left(), row.center().y());
}

std::optional<Socket> NodeItem::rowAt(QPointF point) const {
    for (std::size_t row = 0; row < sockets_.size(); ++row)
        if (rowRect(row).contains(point - pos()))
            return sockets_[row];
    return std::nullopt;
}

QRectF NodeItem::boundingRect() const {
    return frame_.united(noteFrame_).adjusted(-10, -8, 10, 12);
}

void NodeItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/, QWidget* /*widget*/) {
    const bool legible = QStyleOptionGraphicsItem::levelOfDetailFromTransform(painter->worldTransform()) > 0.35;
    painter->setPen(Qt::NoPen);
    painter->setBrush(QColor(0, 0, 0, 26));
    for (double spread = 1; legible && spread < 7; spread += 2)
        painter->drawRoundedRect(frame_.adjusted(-spread, 2 - spread, spread, 3 + spread), cornerRadius + spread,
                                 cornerRadius + spread);

    // The header and the body are one fill, so that no seam shows between them.
    QLinearGradient fill(frame_.topLeft(), frame_.bottomLeft());
    const QColor header = theme::tint(theme::node, theme::ofCategory(type_.category()), 0.34F);
    const double split = (nodeHeaderHeight - 3) / frame_.height();
    fill.setStops({{0, header}, {split, header}, {split + 1e-3, theme::node}});
    painter->setBrush(fill);
    if (look_.note.isFault || look_.selected)
        painter->setPen(QPen(look_.note.isFault ? theme::error : theme::accent, look_.selected ? 2 : 1.2));
    else
        painter->setPen(QPen(QColor(255, 255, 255, 20), 1));
    painter->drawRoundedRect(frame_, cornerRadius, cornerRadius);
    if (!legible)
        return;

    paintHeader(*painter);
    painter->setFont(theme::font(12));
    for (std::size_t index = 0; index < sockets_.size(); ++index) {
        const Socket& socket = sockets_[index];
        const QRectF row = rowRect(index).adjusted(padding, 0, -padding, 0);
        if (socket.isOutput) {
            const double taken = paintText(*painter, row, Qt::AlignRight, labelOf(socket.port), theme::text);
            if (index == 0)
                paintSettings(*painter, row.adjusted(0, 0, -taken - 8, 0));
        } else {
            paintInput(*painter, row, *type_.input(socket.port));
        }
        paintSocket(*painter, socket);
    }
    if (!noteFrame_.isEmpty())
        paintNote(*painter);
}

QRectF NodeItem::rowRect(std::size_t row) const {
    return {0, nodeHeaderHeight + static_cast<double>(row) * nodeRowHeight, frame_.width(), nodeRowHeight};
}

void NodeItem::paintHeader(QPainter& painter) const {
    const QRectF room(padding, 0, frame_.width() - 2 * padding, nodeHeaderHeight - 3);
    painter.setFont(theme::font(12, QFont::DemiBold));
    const double taken = paintText(painter, room, Qt::AlignLeft, toQt(type_.title), Qt::white);
    painter.setFont(theme::font(10));
    paintText(painter, room.adjusted(taken + 6, 1, 0, 0), Qt::AlignRight, toQt(id_), QColor(255, 255, 255, 160));
}

void NodeItem::paintInput(QPainter& painter, QRectF row, const InputPort& port) const {
    const bool wired = look_.node.wires.contains(port.name);
    row.adjust(paintText(painter, row, Qt::AlignLeft, labelOf(port.name), wired ? theme::text : theme::dim) + 8, 0, 0,
               0);
    if (wired)
        return;
    const Literal& value = valueOf(look_.node, port);
    if (const auto* color = std::get_if<Color>(&value))
        paintSwatch(painter, {row.right() - 34, row.top() + 4, 34, row.height() - 8}, *color);
    else
        paintText(painter, row, Qt::AlignRight, shortText(value), theme::text);
}

void NodeItem::paintSettings(QPainter& painter, const QRectF& room) const {
    QStringList words;
    for (const InputPort& port : type_.inputs) {
        const Literal& value = valueOf(look_.node, port);
        if (const auto* stops = std::get_if<Stops>(&value)) {
            const Gradient gradient{*stops, isStepped(look_.node, type_)};
            paintGradient(painter, room.adjusted(0, 3, 0, -3), gradient, gradient.span());
            return;
        }
        if (const auto* choice = std::get_if<std::string>(&value))
            words << toQt(*choice).replace('_', ' ');
        else if (port.type == PortType::Integer && !port.structural)
            words << toQt(port.name).replace('_', ' ') + ' ' + shortText(value);
    }
    painter.save();
    painter.setFont(theme::font(10));
    while (words.size() > 1 && painter.fontMetrics().horizontalAdvance(words.join(" · ")) > room.width())
        words.removeLast();
    paintText(painter, room, Qt::AlignLeft, words.join(" · "), theme::dim);
    painter.restore();
}

void NodeItem::paintSocket(QPainter& painter, const Socket& socket) const {
    const QPointF center = centerOf(socket) - pos();
    const QColor color = theme::ofPort(typeOf(socket));
    painter.setPen(QPen(color, 1.6));
    painter.setBrush(socket.isOutput || look_.node.wires.contains(socket.port) ? color : theme::canvas);
    painter.drawEllipse(center, 4, 4);
}

void NodeItem::paintNote(QPainter& painter) const {
    const QColor color = look_.note.isFault ? theme::error : theme::warning;
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::tint(theme::canvas, color, 0.18F));
    painter.drawRoundedRect(noteFrame_, 5, 5);
    painter.setFont(theme::font(noteFontSize));
    painter.setPen(theme::tint(theme::text, color, 0.55F));
    painter.drawText(noteFrame_.adjusted(8, 6, -8, 0), noteFlags, look_.note.text);
}

} // namespace loom
