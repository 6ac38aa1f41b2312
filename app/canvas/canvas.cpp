#include "app/canvas/canvas.h"

#include "app/canvas/node_search.h"
#include "app/canvas/wiring.h"
#include "app/document/document.h"
#include "app/widgets/notice.h"
#include "app/widgets/popup.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/graph/node_shape.h"

#include <QMouseEvent>
#include <QToolTip>

#include <cmath>

namespace loom {
namespace {

constexpr double leastZoom = 0.05;
constexpr double greatestZoom = 2.5;

} // namespace

Canvas::Canvas(Document& document) : document_(document), scene_(document), notice_(new Notice(this)) {
    setScene(&scene_);
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setTransformationAnchor(NoAnchor);
    setViewportUpdateMode(FullViewportUpdate);
    setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    setAcceptDrops(false);
    setMinimumHeight(160);
    viewport()->setMouseTracking(true);

    connect(&document, &Document::refused, this, [this](const QString& reason) { notice_->flash(reason); });
    // An undo or a deletion in the middle of a drag may take away what the gesture holds.
    connect(&document, &Document::materialChanged, this, [this] { gesture_.reset(); });
    connect(&document, &Document::changed, this, [this] {
        framed_ = false;
        notice_->hide();
    });
    connect(&document, &Document::replaced, this, &Canvas::frameAll);
}

void Canvas::lookAt(QPointF center, double zoom) {
    center_ = center;
    zoom_ = std::clamp(zoom, leastZoom, greatestZoom);
    framed_ = false;
    // The scene is always just what is in sight, so the canvas has no edge and nothing scrolls.
    const QPointF half = QPointF(viewport()->width() - 2, viewport()->height() - 2) / (2 * zoom_);
    setTransform(QTransform::fromScale(zoom_, zoom_));
    setSceneRect({center_ - half, center_ + half});
    viewport()->update();
}

void Canvas::frameAll() {
    const QRectF all = scene_.itemsBoundingRect().adjusted(-16, -16, 16, 32);
    lookAt(all.center(), std::min({viewport()->width() / all.width(), viewport()->height() / all.height(), 1.0}));
    framed_ = true;
}

void Canvas::reveal(const NodeId& id) {
    const NodeItem* node = scene_.node(id);
    if (node == nullptr)
        return;
    document_.select({id});
    if (!sceneRect().contains(node->body()))
        lookAt(node->body().center(), zoom_);
}

double Canvas::socketReach() const {
    return std::min(11 / zoom_, 24.0);
}

void Canvas::search() {
    searchAt(pointer_ ? toScene(*pointer_) : center_ - QPointF(nodeWidth / 2, nodeHeaderHeight));
}

void Canvas::searchAt(QPointF point, const std::optional<Socket>& loose) {
    std::vector<const NodeType*> types;
    Graph trial = document_.graph();
    for (const auto& [name, type] : document_.registry().types()) {
        const NodeId id = addNode(trial, type, {});
        if (!loose || partnerFor(trial, document_.registry(), *loose, id))
            types.push_back(&type);
    }
    auto* popup = new NodeSearch(this, types);
    connect(popup, &NodeSearch::chosen, this, [=, this](const NodeType& type) { place(type, point, loose); });
    showPopup(*popup, viewport()->mapToGlobal(mapFromScene(point)));
}

void Canvas::place(const NodeType& type, QPointF point, const std::optional<Socket>& loose) {
    if (loose)
        point -= QPointF(loose->isOutput ? 0 : nodeWidth, nodeHeaderHeight + nodeRowHeight / 2);
    NodeId id;
    const bool added = document_.edit(tr("Add %1").arg(toQt(type.title)), [&](Graph& graph) {
        id = addNode(graph, type, {std::round(point.x()), std::round(point.y())});
        if (const auto partner = loose ? partnerFor(graph, document_.registry(), *loose, id) : std::nullopt)
            join(graph, document_.registry(), *loose, *partner);
    });
    if (added)
        document_.select({id});
    setFocus();
}

void Canvas::deleteSelection() {
    const std::optional<Socket> wire = scene_.selectedWire();
    document_.edit(tr("Delete"), [&](Graph& graph) {
        if (wire)
            graph.nodes.at(wire->node).wires.erase(wire->port);
        removeNodes(graph, document_.selection());
    });
}

void Canvas::duplicateSelection() {
    NodeSet copies;
    const auto duplicate = [&](Graph& graph) { copies = duplicateNodes(graph, document_.selection(), {32, 40}); };
    if (document_.edit(tr("Duplicate"), duplicate))
        document_.select(copies);
}

void Canvas::selectAll() {
    document_.select(scene_.nodesTouching(scene_.itemsBoundingRect()));
}

bool Canvas::event(QEvent* event) {
    // Tab never reaches keyPressEvent(): Qt spends it on moving the focus.
    if (event->type() == QEvent::KeyPress && dynamic_cast<QKeyEvent*>(event)->key() == Qt::Key_Tab) {
        search();
        return true;
    }
    return QGraphicsView::event(event);
}

bool Canvas::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave)
        pointer_.reset();
    if (event->type() != QEvent::ToolTip)
        return QGraphicsView::viewportEvent(event);
    const auto& help = dynamic_cast<const QHelpEvent&>(*event);
    QToolTip::showText(help.globalPos(), plainTip(helpAt(toScene(help.pos()))));
    return true;
}

void Canvas::drawBackground(QPainter* painter, const QRectF& area) {
    painter->fillRect(area, theme::canvas);
    const double step = 24 * std::exp2(std::ceil(std::log2(0.7 / zoom_)));
    const QPointF first(std::floor(area.left() / step) * step, std::floor(area.top() / step) * step);
    QPolygonF dots;
    for (int row = 0; row <= area.height() / step + 1; ++row)
        for (int column = 0; column <= area.width() / step + 1; ++column)
            dots << first + step * QPointF(column, row);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing, false);
    painter->setPen(QPen(theme::tint(theme::canvas, theme::dim, 0.22F), 1 / zoom_));
    painter->drawPoints(dots);
    painter->restore();
}

void Canvas::drawForeground(QPainter* painter, const QRectF& /*area*/) {
    painter->save();
    painter->resetTransform();
    painter->setFont(theme::font(11));
    painter->setPen(theme::tint(theme::canvas, theme::dim, 0.75F));
    painter->drawText(viewport()->rect().adjusted(12, 0, 0, -8), Qt::AlignBottom,
                      tr("Space adds a node  ·  right-drag pans  ·  the wheel zooms  ·  F shows all"));
    painter->restore();
}

void Canvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    if (framed_)
        frameAll();
    else
        lookAt(center_, zoom_);
}

void Canvas::wheelEvent(QWheelEvent* event) {
    const double zoom = std::clamp(zoom_ * std::exp2(event->angleDelta().y() / 600.0), leastZoom, greatestZoom);
    const QPointF pivot = toScene(event->position());
    lookAt(pivot + (center_ - pivot) * zoom_ / zoom, zoom);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (gesture_ && event->buttons().testFlag(button_) && event->button() != button_)
        return;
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
    if (!gesture_)
        viewport()->setCursor(scene_.socketNear(point, socketReach()) ? Qt::CrossCursor : Qt::ArrowCursor);
    else if (!restingAt_)
        gesture_->drag(point);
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
    const bool onNothing = scene_.nodeAt(point) == nullptr && !scene_.socketNear(point, socketReach());
    if (event->button() == Qt::LeftButton && onNothing)
        searchAt(point);
    else
        mousePressEvent(event);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape)
        event->ignore();
    else if (const std::unique_ptr<Gesture> gesture = std::move(gesture_))
        gesture->cancel();
    else
        document_.select({});
}

QPointF Canvas::toScene(QPointF position) const {
    return center_ + (position - QRectF(viewport()->rect()).center()) / zoom_;
}

std::unique_ptr<Gesture> Canvas::gestureFor(const QMouseEvent& event) {
    const QPointF point = toScene(event.position());
    const NodeItem* node = scene_.nodeAt(point);
    const bool extend = event.modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    if (event.button() != Qt::LeftButton || event.modifiers().testFlag(Qt::AltModifier))
        return panGesture(*this, point, event.button() == Qt::RightButton && node == nullptr);
    if (const std::optional<Socket> socket = scene_.socketNear(point, socketReach()))
        return wireGesture(*this, *socket);
    return node != nullptr ? moveGesture(*this, point, node->id(), extend) : boxGesture(*this, point, extend);
}

QString Canvas::helpAt(QPointF point) const {
    std::optional<Socket> socket = scene_.socketNear(point, socketReach());
    const NodeItem* node = socket ? scene_.node(socket->node) : scene_.nodeAt(point);
    if (node == nullptr)
        return {};
    const NodeType& type = node->nodeType();
    socket = socket ? socket : node->rowAt(point);
    if (!socket)
        return toQt(type.help);
    const std::string& help = socket->isOutput ? type.output(socket->port)->help : type.input(socket->port)->help;
    return QString("%1 (%2)\n%3").arg(labelOf(socket->port), toQt(nameOf(node->typeOf(*socket))), toQt(help));
}

} // namespace loom
