#include "app/canvas/canvas.h"
#include "app/canvas/in_place.h"
#include "app/canvas/searches.h"
#include "app/canvas/wiring.h"
#include "app/commands/edits.h"
#include "app/document/document.h"
#include "app/widgets/text.h"
#include "core/graph/groups.h"

#include <QMenu>
#include <QMouseEvent>
#include <QToolTip>

namespace loom {
namespace {

Qt::CursorShape cursorFor(Qt::Edges edges) {
    const bool sideways = edges.testAnyFlags(Qt::LeftEdge | Qt::RightEdge);
    if (!edges.testAnyFlags(Qt::TopEdge | Qt::BottomEdge))
        return sideways ? Qt::SizeHorCursor : Qt::ArrowCursor;
    if (!sideways)
        return Qt::SizeVerCursor;
    return edges.testFlag(Qt::LeftEdge) == edges.testFlag(Qt::TopEdge) ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor;
}

} // namespace

bool Canvas::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave && !gesture_) {
        pointer_.reset();
        scene_.markHovered({});
    }
    if (event->type() != QEvent::ToolTip)
        return QGraphicsView::viewportEvent(event);
    const auto& help = dynamic_cast<const QHelpEvent&>(*event);
    QToolTip::showText(help.globalPos(), plainTip(helpAt(toScene(help.pos()))));
    return true;
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (gesture_ && event->buttons().testFlag(button_) && event->button() != button_)
        return;
    pointer_ = event->position();
    gesture_.reset();
    gesture_ = gestureFor(*event);
    button_ = event->button();
    restingAt_ = event->position();
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    const QPointF point = toScene(event->position());
    if (restingAt_ && (event->position() - *restingAt_).manhattanLength() > 3)
        restingAt_.reset();
    if (!gesture_) {
        hover(point);
    } else if (!restingAt_) {
        gesture_->drag(point);
        if (!following_.isActive())
            following_.start();
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!gesture_ || event->button() != button_)
        return;
    const std::unique_ptr<Gesture> gesture = std::move(gesture_);
    if (restingAt_)
        gesture->click();
    else
        gesture->drop(toScene(event->position()));
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPointF point = toScene(event->position());
    const NodeItem* node = scene_.nodeAt(point);
    const bool plain = event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier;
    if (!plain || scene_.socketNear(point, socketReach()) || (node != nullptr && buttonAt(*node, point))) {
        mousePressEvent(event);
    } else if (node == nullptr) {
        if (const std::optional<Socket> wire = scene_.wireNear(point, wireReach()))
            document_.edit(tr("Add reroute"), [&](Graph& graph) {
                addReroutes(graph, document_.registry(), {{*wire, point}});
            });
        else
            offerNodes(*this, point);
    } else if (node->isAnnotation() || node->header().contains(point)) {
        editInPlace(*this, node->id());
    } else if (isInstance(node->look().node)) {
        emit nodeOpened(NodeId(node->id()));
    } else if (!node->nodeType().outputs.empty()) {
        togglePreview(node->sockets().front());
    } else {
        emit previewWanted({});
    }
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape)
        event->ignore();
    else if (gesture_)
        gesture_.reset();
    else
        document_.select({});
}

std::unique_ptr<Gesture> Canvas::gestureFor(const QMouseEvent& event) {
    const QPointF point = toScene(event.position());
    const bool extend = event.modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    if (event.button() == Qt::RightButton && extend)
        return strokeGesture(*this, point,
                             event.modifiers().testFlag(Qt::ShiftModifier) ? Stroke::Reroute : Stroke::Cut);
    if (event.button() == Qt::RightButton)
        return panGesture(*this, point, [this, point] { showMenuAt(point); });
    if (event.button() != Qt::LeftButton || event.modifiers().testFlag(Qt::AltModifier))
        return panGesture(*this, point, {});
    if (const std::optional<Socket> socket = scene_.socketNear(point, socketReach()))
        return wireGesture(*this, *socket);
    if (const Qt::Edges edges = edgesAt(point))
        return resizeGesture(*this, point, scene_.edgeNear(point, wireReach())->id(), edges);
    if (const NodeItem* node = scene_.nodeAt(point))
        return moveGesture(*this, point, node->id(), extend, buttonAt(*node, point));
    return boxGesture(*this, point, extend);
}

std::function<void()> Canvas::buttonAt(const NodeItem& node, QPointF point) {
    if (node.collapseButton().contains(point))
        return [this, id = node.id()] {
            document_.edit(tr("Collapse"), [&](Graph& graph) { toggleFlag(graph, {id}, &Node::collapsed); });
        };
    if (node.foldButton().contains(point))
        return [this, id = node.id(), unfolded = node.look().options.unfolded] { scene_.unfold(id, !unfolded); };
    if (const std::optional<Socket> row = node.rowAt(point); row && node.previewButton(*row).contains(point))
        return [this, row] { togglePreview(*row); };
    return {};
}

Qt::Edges Canvas::edgesAt(QPointF point) const {
    const NodeItem* edged = scene_.edgeNear(point, wireReach());
    const NodeItem* top = scene_.nodeAt(point);
    if (edged == nullptr || (top != nullptr && top->zValue() > edged->zValue()))
        return {};
    return edged->edgesNear(point, wireReach());
}

void Canvas::showMenuAt(QPointF point) {
    const NodeItem* node = scene_.nodeAt(point);
    if (node == nullptr) {
        offerNodes(*this, point);
        return;
    }
    if (!node->marks().selected)
        document_.select({node->id()});
    contextMenu_->popup(viewport()->mapToGlobal(mapFromScene(point)));
}

void Canvas::hover(QPointF point) {
    const std::optional<Socket> socket = scene_.socketNear(point, socketReach());
    const NodeItem* node = scene_.nodeAt(point);
    const std::optional<Socket> row = socket || node == nullptr ? socket : node->rowAt(point);
    scene_.markHovered(row && row->isOutput ? row : std::nullopt);
    if (socket)
        viewport()->setCursor(Qt::CrossCursor);
    else if (node != nullptr && buttonAt(*node, point))
        viewport()->setCursor(Qt::PointingHandCursor);
    else
        viewport()->setCursor(cursorFor(edgesAt(point)));
}

void Canvas::followPointer() {
    const auto excess = [](double place, int size) {
        return std::clamp(place - std::clamp(place, 0.0, 1.0 * size), -60.0, 60.0);
    };
    const QPointF place = pointer_.value_or(QPointF());
    const QPointF beyond(excess(place.x(), viewport()->width()), excess(place.y(), viewport()->height()));
    if (!gesture_ || !gesture_->scrolls() || beyond.isNull()) {
        following_.stop();
        return;
    }
    lookAt(center_ + beyond / (4 * zoom_), zoom_);
    gesture_->drag(toScene(place));
}

QString Canvas::helpAt(QPointF point) const {
    std::optional<Socket> socket = scene_.socketNear(point, socketReach());
    const NodeItem* node = socket ? scene_.node(socket->node) : scene_.nodeAt(point);
    if (node == nullptr || node->isAnnotation())
        return {};
    const NodeType& type = node->nodeType();
    socket = socket ? socket : node->rowAt(point);
    if (!socket)
        return (toQt(node->id() + '\n' + type.help) + "\n\n" + node->diagnosticText()).trimmed();
    const std::string& help = socket->isOutput ? type.output(socket->port)->help : type.input(socket->port)->help;
    return QString("%1 (%2)\n%3").arg(labelOf(socket->port), toQt(nameOf(node->typeOf(*socket))), toQt(help));
}

} // namespace loom
