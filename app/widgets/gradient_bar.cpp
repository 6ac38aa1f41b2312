#include "app/widgets/gradient_bar.h"

#include "app/widgets/number_field.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double handleRadius = 7;
constexpr double scaleHeight = 16;
constexpr double stripHeight = 36;

bool isDelete(const QKeyEvent& event) {
    return event.key() == Qt::Key_Delete || event.key() == Qt::Key_Backspace;
}

} // namespace

GradientBar::GradientBar() {
    setFocusPolicy(Qt::StrongFocus);
    setFixedHeight(74);
    setToolTip(tr("Click to add a stop, drag to move it, double-click to colour it, right-click to remove it."));
}

void GradientBar::setGradient(Gradient gradient) {
    gradient_ = std::move(gradient);
    current_ = std::min(current_, gradient_.stops.size() - 1);
    if (!drag_)
        span_ = gradient_.span();
    update();
}

QPointF GradientBar::handleAt(double position) const {
    const double share = std::clamp((position - span_.first) / (span_.second - span_.first), 0.0, 1.0);
    return {strip().left() + share * strip().width(), strip().bottom() + 5 + handleRadius};
}

void GradientBar::changeCurrent(const Stop& stop) {
    gradient_.stops[current_] = stop;
    publish();
}

void GradientBar::removeCurrent() {
    if (gradient_.stops.size() == 1)
        return;
    gradient_.stops.erase(gradient_.stops.begin() + static_cast<std::ptrdiff_t>(current_));
    publish();
}

void GradientBar::addInGap() {
    std::vector<double> places{span_.first, span_.second};
    for (const Stop& stop : gradient_.stops)
        places.push_back(stop.at);
    std::ranges::sort(places);
    std::size_t widest = 1;
    for (std::size_t end = 2; end < places.size(); ++end)
        if (places[end] - places[end - 1] > places[widest] - places[widest - 1])
            widest = end;
    add(rounded((places[widest - 1] + places[widest]) / 2));
}

bool GradientBar::event(QEvent* event) {
    // Here the key removes a stop, and must not reach the shortcut that removes the whole node.
    if (event->type() == QEvent::ShortcutOverride && isDelete(*dynamic_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void GradientBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintGradient(painter, strip(), gradient_, span_);

    painter.setFont(theme::font(10));
    painter.setPen(theme::dim);
    const QRectF scale(strip().left(), 0, strip().width(), scaleHeight);
    painter.drawText(scale, Qt::AlignLeft, shortNumber(span_.first));
    painter.drawText(scale, Qt::AlignHCenter, shortNumber(rounded((span_.first + span_.second) / 2)));
    painter.drawText(scale, Qt::AlignRight, shortNumber(span_.second));

    for (std::size_t index = 0; index < gradient_.stops.size(); ++index)
        if (index != current_)
            paintHandle(painter, index);
    paintHandle(painter, current_);
}

void GradientBar::mousePressEvent(QMouseEvent* event) {
    const double x = event->position().x();
    const std::optional<std::size_t> hit = stopNear(x);
    if (hit) {
        current_ = *hit;
        update();
        emit currentChanged();
    }
    if (event->button() == Qt::RightButton && hit && !drag_)
        removeCurrent();
    if (event->button() != Qt::LeftButton)
        return;
    emit dragging(true);
    if (!hit) {
        const double share = std::clamp((x - strip().left()) / strip().width(), 0.0, 1.0);
        add(rounded(std::lerp(span_.first, span_.second, share)));
    }
    drag_ = Drag{x, current().at};
}

void GradientBar::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_)
        return;
    const double distance = event->position().x() - drag_->x;
    drag_->moved = drag_->moved || std::abs(distance) >= 3;
    if (!drag_->moved)
        return;
    // The ends hold a stop for a while, so that it is easy to land on them. Further out, the span grows.
    constexpr double hold = 24;
    const double perPixel = (span_.second - span_.first) / strip().width();
    const double free = drag_->at + distance * perPixel;
    const double beyond = free - std::clamp(free, span_.first, span_.second);
    const double position = free - std::clamp(beyond, -hold * perPixel, hold * perPixel);
    changeCurrent({std::clamp(rounded(position), -limits::magnitude, limits::magnitude), current().color});
}

void GradientBar::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !drag_)
        return;
    drag_.reset();
    setGradient(gradient_);
    emit dragging(false);
    emit currentChanged();
}

void GradientBar::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && stopNear(event->position().x()) == current_)
        emit colorWanted();
    else
        mousePressEvent(event);
}

void GradientBar::keyPressEvent(QKeyEvent* event) {
    if (isDelete(*event) && !drag_)
        removeCurrent();
    else
        QWidget::keyPressEvent(event);
}

QRectF GradientBar::strip() const {
    return {handleRadius + 1, scaleHeight, width() - 2 * (handleRadius + 1), stripHeight};
}

std::optional<std::size_t> GradientBar::stopNear(double x) const {
    const auto distance = [&](const Stop& stop) { return std::abs(handleAt(stop.at).x() - x); };
    const auto nearest = std::ranges::min_element(gradient_.stops, {}, distance);
    if (distance(*nearest) > handleRadius + 1)
        return std::nullopt;
    return distance(*nearest) == distance(current()) ? current_ : nearest - gradient_.stops.begin();
}

double GradientBar::rounded(double position) const {
    return roundTo(position, dragStep(span_.second - span_.first));
}

void GradientBar::add(double position) {
    Stops& stops = gradient_.stops;
    const Stop added{position, fromScreen(toScreen(gradient_.at(position)))};
    const auto next = std::ranges::find_if(stops, [&](const Stop& stop) { return stop.at > position; });
    current_ = next - stops.begin();
    stops.insert(next, added);
    publish();
}

void GradientBar::publish() {
    setGradient(gradient_);
    emit edited(Stops(gradient_.stops));
}

void GradientBar::paintHandle(QPainter& painter, std::size_t index) const {
    const Stop& stop = gradient_.stops[index];
    const QPointF center = handleAt(stop.at);
    const QColor outline = index == current_ ? theme::accent : theme::dim;
    painter.setPen(Qt::NoPen);
    painter.setBrush(outline);
    painter.drawPolygon(QPolygonF({center + QPointF(0, -14), center + QPointF(5, -5), center + QPointF(-5, -5)}));

    QColor fill = toScreen(stop.color);
    fill.setAlpha(255);
    painter.setPen(QPen(outline, index == current_ ? 2 : 1.2));
    painter.setBrush(fill);
    painter.drawEllipse(center, handleRadius, handleRadius);
}

} // namespace loom
