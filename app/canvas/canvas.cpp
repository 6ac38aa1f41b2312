#include "app/canvas/canvas.h"

#include "app/canvas/wiring.h"
#include "app/document/document.h"
#include "app/widgets/notice.h"
#include "app/widgets/theme.h"

#include <QMenu>
#include <QPixmapCache>
#include <QWheelEvent>

#include <cmath>

namespace loom {
namespace {

constexpr double leastZoom = 0.05;
constexpr double greatestZoom = 2.5;
constexpr double leastZoomForThumbnails = 0.18;
constexpr double openingZoom = 0.23;

/// Enough to keep the picture of every node on a large screen.
constexpr int pictureCacheKilobytes = 96 * 1024;

} // namespace

Canvas::Canvas(Document& document)
    : document_(document), scene_(document), thumbnails_(document, scene_), notice_(new Notice(this)),
      contextMenu_(new QMenu(this)) {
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
    QPixmapCache::setCacheLimit(std::max(QPixmapCache::cacheLimit(), pictureCacheKilobytes));

    connect(&document, &Document::refused, this, [this](const QString& reason) { notice_->flash(reason); });
    connect(&document, &Document::changed, this, [this] {
        // An undo or a deletion in the middle of a drag may take away what the gesture holds.
        gesture_.reset();
        framed_ = false;
        notice_->hide();
    });
    connect(&document, &Document::replaced, this, [this] {
        framed_ = true;
        refit();
    });
    following_.setInterval(16);
    connect(&following_, &QTimer::timeout, this, &Canvas::followPointer);
}

void Canvas::lookAt(QPointF center, double zoom) {
    emit viewMoving();
    center_ = center;
    zoom_ = std::clamp(zoom, leastZoom, greatestZoom);
    framed_ = false;
    // The scene is always just what is in sight, so the canvas has no edge and nothing scrolls.
    const QPointF half = QPointF(viewport()->width() - 2, viewport()->height() - 2) / (2 * zoom_);
    setTransform(QTransform::fromScale(zoom_, zoom_));
    setSceneRect({center_ - half, center_ + half});
    viewport()->update();
    thumbnails_.watch(zoom_ >= leastZoomForThumbnails ? sceneRect() : QRectF());
}

void Canvas::frameAll() {
    frame(scene_.itemsBoundingRect());
    // A new graph is its output alone, and will grow to the left.
    const Nodes& nodes = document_.graph().nodes;
    if (nodes.size() == 1 && nodes.begin()->second.type == materialNodeType) {
        const double zoom = std::min(zoom_, viewport()->width() / (5 * nodeWidth));
        lookAt(center_ - QPointF((viewport()->width() / zoom - nodeWidth) / 2 - 30, 0), zoom);
    }
    framed_ = true;
}

void Canvas::frameSelection() {
    if (document_.selection().empty())
        frameAll();
    else
        frame(scene_.boundsOf(document_.selection()));
}

void Canvas::reveal(const NodeId& id) {
    const NodeItem* node = scene_.node(id);
    if (node == nullptr)
        return;
    document_.select({id});
    if (!sceneRect().contains(node->body()))
        lookAt(node->body().center(), zoom_);
}

void Canvas::showThumbnails(bool shown) {
    gesture_.reset();
    scene_.showThumbnails(shown);
    refit();
}

double Canvas::socketReach() const {
    return std::min(11 / zoom_, 24.0);
}

QPointF Canvas::spot() const {
    const QPointF point = pointer_ ? toScene(*pointer_) : center_ - QPointF(nodeWidth / 2, nodeHeaderHeight);
    return {std::round(point.x()), std::round(point.y())};
}

void Canvas::togglePreview(const Socket& output) {
    std::optional<Wire> wire;
    if (output != scene_.previewed())
        wire = wireFrom(document_.graph(), document_.registry(), output);
    emit previewWanted(wire);
}

void Canvas::showPreviewed(const std::optional<Wire>& wire) {
    const NodeItem* node = wire ? scene_.node(wire->from) : nullptr;
    const OutputPort* port = node != nullptr ? node->nodeType().output(wire->output) : nullptr;
    scene_.markPreviewed(port != nullptr ? std::optional(Socket{wire->from, port->name, true}) : std::nullopt);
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
    painter->setPen(QPen(theme::tint(theme::canvas, theme::dim, 0.3F), 0));
    painter->drawPoints(dots);

    painter->resetTransform();
    painter->setFont(theme::font(11));
    painter->setPen(theme::tint(theme::canvas, theme::dim, 0.75F));
    QString hint =
        tr("A right click adds a node  ·  a right-drag pans  ·  the wheel zooms  ·  a click on an output previews it");
    while (painter->fontMetrics().horizontalAdvance(hint) > viewport()->width() - 24 && !hint.isEmpty())
        hint.truncate(hint.lastIndexOf("  ·"));
    const QRect room = painter->boundingRect(viewport()->rect().adjusted(12, 0, 0, -8), Qt::AlignBottom, hint);
    // Scraps of it between nodes would only be clutter.
    if (scene_.nodesTouching({toScene(room.topLeft()), toScene(room.bottomRight())}).empty())
        painter->drawText(room, Qt::AlignBottom, hint);
    painter->restore();
}

void Canvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    refit();
}

void Canvas::wheelEvent(QWheelEvent* event) {
    const double zoom = std::clamp(zoom_ * std::exp2(event->angleDelta().y() / 600.0), leastZoom, greatestZoom);
    const QPointF pivot = toScene(event->position());
    lookAt(pivot + (center_ - pivot) * zoom_ / zoom, zoom);
}

void Canvas::refit() {
    if (!framed_)
        return lookAt(center_, zoom_);
    frameAll();
    // If it nearly fits, titles that can be read are worth more than its foot and its first nodes. Notes tend to be
    // at the top.
    if (zoom_ < openingZoom && zoom_ > openingZoom / 2) {
        const QRectF all = scene_.itemsBoundingRect().adjusted(-16, -16, 16, 16);
        const double zoom = std::clamp(viewport()->width() / all.width(), leastZoomForThumbnails, openingZoom);
        const QSizeF half = QSizeF(viewport()->size()) / (2 * zoom);
        lookAt({std::max(center_.x(), all.right() - half.width()), std::min(center_.y(), all.top() + half.height())},
               zoom);
        framed_ = true;
    }
}

void Canvas::frame(const QRectF& area) {
    const QRectF all = area.adjusted(-16, -16, 16, 32);
    lookAt(all.center(), std::min({viewport()->width() / all.width(), viewport()->height() / all.height(), 1.0}));
}

QPointF Canvas::toScene(QPointF position) const {
    return center_ + (position - QRectF(viewport()->rect()).center()) / zoom_;
}

} // namespace loom
