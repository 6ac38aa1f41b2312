#include "app/widgets/picture_view.h"

#include "app/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace loom {
namespace {

constexpr int frameMargin = 4; ///< Room for the corners of a frame.
constexpr double reach = 8;
constexpr Qt::Edges allEdges = Qt::LeftEdge | Qt::RightEdge | Qt::TopEdge | Qt::BottomEdge;

Qt::CursorShape cursorFor(Qt::Edges edges) {
    const bool sideways = edges.testAnyFlags(Qt::LeftEdge | Qt::RightEdge);
    const bool upright = edges.testAnyFlags(Qt::TopEdge | Qt::BottomEdge);
    if (edges == allEdges)
        return Qt::SizeAllCursor;
    if (sideways && upright)
        return edges.testFlag(Qt::LeftEdge) == edges.testFlag(Qt::TopEdge) ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor;
    return sideways ? Qt::SizeHorCursor : (upright ? Qt::SizeVerCursor : Qt::CrossCursor);
}

} // namespace

PictureView::PictureView(const char* name) {
    setObjectName(name);
    setMinimumSize(96, 96);
    setFocusPolicy(Qt::ClickFocus); // So that a click ends the typing in a field.
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void PictureView::setPicture(QImage picture) {
    picture_ = std::move(picture);
    scaled_ = {};
    setFaded(false);
}

void PictureView::setFaded(bool faded) {
    faded_ = faded;
    update();
}

void PictureView::setMagnification(double times) {
    magnification_ = times;
    scaled_ = {};
    update();
}

QRectF PictureView::area() const {
    const QSize shape = picture_.isNull() ? QSize(1, 1) : picture_.size();
    const QSize fitted =
        shape.scaled(size() - 2 * QSize(frameMargin, frameMargin), Qt::KeepAspectRatio).expandedTo({1, 1});
    return QRect(QPoint((width() - fitted.width()) / 2, (height() - fitted.height()) / 2), fitted);
}

QRectF PictureView::extent() const {
    QRectF whole({}, area().size() * magnification_);
    whole.moveCenter(area().center());
    return whole;
}

void PictureView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(area(), theme::canvas);
    if (picture_.isNull())
        return;
    if (const QSize pixels = (area().size() * devicePixelRatioF()).toSize(); scaled_.size() != pixels) {
        QRect middle({}, (picture_.size() / magnification_).expandedTo({1, 1}));
        middle.moveCenter(picture_.rect().center());
        scaled_ = picture_.copy(middle).scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    }
    painter.setOpacity(faded_ ? 0.4 : 1);
    painter.drawImage(area(), scaled_);
}

FrameView::FrameView(const char* name, Overlay overlay) : PictureView(name), overlay_(std::move(overlay)) {
    setMouseTracking(true);
}

void FrameView::setFrame(const QRectF& frame) {
    frame_ = frame;
    update();
}

QRectF FrameView::framePixels() const {
    const QRectF whole = extent();
    return QTransform(whole.width(), 0, 0, whole.height(), whole.left(), whole.top()).mapRect(frame_);
}

void FrameView::paintEvent(QPaintEvent* event) {
    PictureView::paintEvent(event);
    if (picture().isNull())
        return;
    QPainter painter(this);
    painter.save();
    painter.setClipRect(area());
    overlay_(painter, *this);
    painter.restore();
    const QRectF box = framePixels();
    painter.setPen(theme::edge);
    painter.drawRect(box.adjusted(-1, -1, 0, 0));
    painter.setPen(theme::text);
    painter.drawRect(box.adjusted(0, 0, -1, -1));
    painter.setPen(theme::edge);
    painter.setBrush(theme::text);
    for (const QPointF corner : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()})
        painter.drawRect(
            QRectF(corner - QPointF(frameMargin, frameMargin), QSizeF(2 * frameMargin - 1, 2 * frameMargin - 1)));
}

void FrameView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || picture().isNull())
        return;
    drag_ = Drag{fractionAt(event->position()), frame_, edgesAt(event->position())};
    emit dragging(true);
}

void FrameView::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_)
        return setCursor(cursorFor(edgesAt(event->position())));
    const QRectF frame = dragged(fractionAt(event->position()));
    if (frame != frame_ &&
        std::min(frame.width() * extent().width(), frame.height() * extent().height()) >= frameMargin) {
        setFrame(frame);
        emit edited(frame);
    }
}

void FrameView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(drag_, std::nullopt))
        emit dragging(false);
}

Qt::Edges FrameView::edgesAt(QPointF pixel) const {
    const QRectF box = framePixels();
    if (!box.adjusted(-reach, -reach, reach, reach).contains(pixel))
        return {};
    // Even a small frame keeps a middle to be moved by.
    const double across = std::min(reach, box.width() / 4);
    const double down = std::min(reach, box.height() / 4);
    Qt::Edges edges;
    edges.setFlag(Qt::LeftEdge, pixel.x() < box.left() + across);
    edges.setFlag(Qt::RightEdge, pixel.x() > box.right() - across);
    edges.setFlag(Qt::TopEdge, pixel.y() < box.top() + down);
    edges.setFlag(Qt::BottomEdge, pixel.y() > box.bottom() - down);
    // The whole has nowhere to move to.
    return !edges && frame_ != QRectF(0, 0, 1, 1) ? allEdges : edges;
}

QPointF FrameView::fractionAt(QPointF pixel) const {
    const QRectF whole = extent();
    return {(pixel.x() - whole.left()) / whole.width(), (pixel.y() - whole.top()) / whole.height()};
}

QRectF FrameView::dragged(QPointF to) const {
    const auto [start, frame, edges] = *drag_;
    const QPointF step = to - start;
    if (edges == allEdges)
        return frame.translated(std::max(std::min(step.x(), 1 - frame.right()), -frame.left()),
                                std::max(std::min(step.y(), 1 - frame.bottom()), -frame.top()));
    const auto along = [held = edges](Qt::Edge edge, double by) { return held.testFlag(edge) ? by : 0; };
    const QRectF sized = !edges ? QRectF(start, to)
                                : frame.adjusted(along(Qt::LeftEdge, step.x()), along(Qt::TopEdge, step.y()),
                                                 along(Qt::RightEdge, step.x()), along(Qt::BottomEdge, step.y()));
    return sized.normalized() & QRectF(0, 0, 1, 1);
}

} // namespace loom
