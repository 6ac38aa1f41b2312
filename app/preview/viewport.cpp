#include "app/preview/viewport.h"

#include "app/preview/camera.h"
#include "app/preview/overlays.h"
#include "app/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QtMath>

#include <cmath>

namespace loom {

Viewport::Viewport() {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setMinimumHeight(120);
    resetCameras();
}

void Viewport::resetCameras() {
    for (std::size_t kind = 0; kind < views_.size(); ++kind)
        views_.at(kind) = homeOf(static_cast<ViewKind>(kind));
}

void Viewport::showTiles(int count) {
    tiles_ = count;
    views_.front() = homeOf(ViewKind::Plane);
    emit frameChanged();
}

QSize Viewport::pixelSize() const {
    return (size() * devicePixelRatio()).expandedTo({1, 1});
}

void Viewport::setPicture(Picture picture) {
    picture_ = std::move(picture);
    update();
}

QString Viewport::readout() const {
    if (!hovered_ || kind_ != ViewKind::Plane || !QRectF(rect()).contains(pointer_))
        return {};
    const QRectF square = camera::unitSquare(view(), size());
    const QPointF place = (pointer_ + QPointF(0.5, 0.5) - square.bottomLeft()) / square.width();
    const int decimals = std::max(1, qCeil(std::log10(square.width())));
    QString text = tr("u %1  v %2").arg(place.x(), 0, 'f', decimals).arg(-place.y(), 0, 'f', decimals);
    if (const Image* values = picture_.values.get()) {
        const auto index = [](double fraction, int count) {
            return std::min(static_cast<int>(fraction * count), count - 1);
        };
        text +=
            "   " + picture_.valueDisplay.textOf(values->pixel(index((pointer_.x() + 0.5) / width(), values->width),
                                                               index((pointer_.y() + 0.5) / height(), values->height)));
    }
    return text;
}

void Viewport::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::canvas);
    if (picture_.layers.empty())
        return;

    // While the window is being resized, the picture keeps its proportions.
    QRectF target({}, QSizeF(picture_.layers.front().size()).scaled(size(), Qt::KeepAspectRatioByExpanding));
    target.moveCenter(QRectF(rect()).center());
    painter.setRenderHint(QPainter::SmoothPixmapTransform, picture_.layers.front().size() != pixelSize());
    for (std::size_t layer = 0; layer < picture_.layers.size(); ++layer) {
        painter.setClipRect(rect().adjusted(layer == 0 ? 0 : qRound(dividers_.at(layer - 1) * width()), 0, 0, 0));
        painter.drawImage(target, picture_.layers[layer]);
    }
    painter.setClipping(false);

    painter.setRenderHint(QPainter::Antialiasing);
    if (picture_.mode == PreviewMode::Compare)
        paintComparison(painter, rect(), picture_, dividers_);
    else if (picture_.mode != PreviewMode::Picture)
        paintLegend(painter, rect(), picture_);
    else if (kind_ == ViewKind::Plane)
        paintCorners(painter, camera::unitSquare(view(), size()));
    if (picture_.mode == PreviewMode::Picture) {
        paintLevels(painter, rect(), picture_.valueDisplay.levels);
        paintReadout(painter, rect(), readout());
    }
    if (!picture_.finished)
        painter.fillRect(QRectF(0, 0, width(), 2), theme::active);
}

void Viewport::resizeEvent(QResizeEvent* /*event*/) {
    emit frameChanged();
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    heldDivider_ = dividerNear(pointer_.x());
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    const QPointF motion = event->position() - std::exchange(pointer_, event->position());
    const bool turnsLight = event->buttons() == Qt::RightButton || event->modifiers().testFlag(Qt::ControlModifier);
    hovered_ = true;
    if (event->buttons() == Qt::NoButton) {
        if (kind_ == ViewKind::Plane)
            update();
        setCursor(dividerNear(pointer_.x()) ? Qt::SplitHCursor : Qt::OpenHandCursor);
    } else if (heldDivider_) {
        // One divider pushes the other ahead of it, so that any strip can fill the view.
        const double fraction = std::clamp(pointer_.x() / width(), 0.0, 1.0);
        dividers_ = *heldDivider_ == 0 ? std::array{fraction, std::max(fraction, dividers_[1])}
                                       : std::array{std::min(fraction, dividers_[0]), fraction};
        update();
    } else if (turnsLight && picture_.lit) {
        emit lightDragged(motion.x() / 2);
    } else if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier)) {
        steer(camera::orbit(view(), motion, size()));
    } else {
        steer(camera::pan(view(), motion, size()));
    }
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    steer(homeOf(kind_));
}

void Viewport::leaveEvent(QEvent* /*event*/) {
    hovered_ = false;
    update();
}

void Viewport::wheelEvent(QWheelEvent* event) {
    steer(camera::zoom(view(), std::exp2(event->angleDelta().y() / 480.0), event->position(), size()));
}

View Viewport::homeOf(ViewKind kind) const {
    View view = camera::home(kind);
    view.zoom /= tiles_;
    return view;
}

void Viewport::steer(const View& view) {
    views_.at(static_cast<std::size_t>(kind_)) = view;
    emit frameChanged();
}

std::optional<std::size_t> Viewport::dividerNear(double x) const {
    const double fraction = x / width();
    const double middle = (dividers_[0] + dividers_[1]) / 2;
    // Of two dividers that lie together at an edge, take the one that can leave it alone.
    const std::size_t nearest = dividers_[0] == dividers_[1] ? (middle < 0.5 ? 1 : 0) : (fraction < middle ? 0 : 1);
    const bool near =
        picture_.mode == PreviewMode::Compare && std::abs(dividers_.at(nearest) - fraction) * width() < 12;
    return near ? std::optional(nearest) : std::nullopt;
}

} // namespace loom
