#include "app/widgets/gradient_bar.h"

#include "app/widgets/histogram.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double handleRadius = 7;
constexpr int scaleHeight = 16;
constexpr int histogramHeight = 36;
constexpr int stripHeight = 32;
constexpr int handlesHeight = 22;

} // namespace

GradientBar::GradientBar() {
    setDistribution({});
    setToolTip(plainTip(tr("Click to add a stop, drag to move it, double-click to colour it, right-click to remove "
                           "it.\nShift slows a drag, and Ctrl snaps it.")));
}

void GradientBar::setGradient(Gradient gradient) {
    gradient_ = std::move(gradient);
    current_ = std::min(current_, gradient_.stops.size() - 1);
    if (!isDragging())
        fitView();
    update();
    emit currentChanged();
}

void GradientBar::setDistribution(std::optional<Distribution> distribution) {
    distribution_ = std::move(distribution);
    setFixedHeight(scaleHeight + (distribution_ ? histogramHeight : 0) + stripHeight + handlesHeight);
    update();
}

QPointF GradientBar::handleAt(double position) const {
    return {axis().toPixel(std::clamp(position, span_.low, span_.high)), strip().bottom() + 5 + handleRadius};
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
    std::vector<double> places{span_.low, span_.high};
    for (const Stop& stop : gradient_.stops)
        places.push_back(stop.at);
    std::ranges::sort(places);
    std::size_t widest = 1;
    for (std::size_t end = 2; end < places.size(); ++end)
        if (places[end] - places[end - 1] > places[widest] - places[widest - 1])
            widest = end;
    add(axis().rounded((places[widest - 1] + places[widest]) / 2));
}

bool GradientBar::pick(QPointF pixel) {
    const auto distance = [&](const Stop& stop) { return std::abs(handleAt(stop.at).x() - pixel.x()); };
    const auto nearest = std::ranges::min_element(gradient_.stops, {}, distance);
    if (distance(*nearest) > handleRadius + 1)
        return false;
    if (distance(*nearest) < distance(current()))
        current_ = nearest - gradient_.stops.begin();
    return true;
}

bool GradientBar::addAt(QPointF pixel) {
    return add(axis().rounded(std::clamp(axis().toValue(pixel.x()), span_.low, span_.high)));
}

void GradientBar::dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) {
    changeCurrent({axis().dragged(start.x(), pixels.x(), keys.testFlag(Qt::ControlModifier)), current().color});
}

void GradientBar::fitView() {
    span_ = gradient_.span();
}

void GradientBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF area = strip();
    paintScale(painter, {area.left(), 0, area.width(), scaleHeight}, span_);
    if (distribution_) {
        const QRectF above(area.left(), scaleHeight, area.width(), histogramHeight - 2);
        painter.fillRect(above, theme::canvas);
        paintHistogram(painter, above.adjusted(0, 2, 0, 0), *distribution_, span_);
        for (const Stop& stop : gradient_.stops)
            painter.fillRect(QRectF(handleAt(stop.at).x() - 0.5, above.top(), 1, above.height()),
                             &stop == &current() ? theme::accent : QColor(255, 255, 255, 40));
    }
    paintGradient(painter, area, gradient_, span_);

    for (std::size_t index = 0; index < gradient_.stops.size(); ++index)
        if (index != current_)
            paintHandle(painter, index);
    paintHandle(painter, current_);
}

QRectF GradientBar::strip() const {
    return QRectF(0, height() - handlesHeight - stripHeight, width(), stripHeight)
        .adjusted(handleRadius + 1, 0, -handleRadius - 1, 0);
}

Axis GradientBar::axis() const {
    return {span_, strip().left(), strip().right()};
}

bool GradientBar::add(double position) {
    Stops& stops = gradient_.stops;
    if (stops.size() >= limits::rampStops)
        return false;
    const Stop added{position, fromScreen(toScreen(Ramp(stops, gradient_.interpolation)(position)))};
    const auto next = std::ranges::find_if(stops, [&](const Stop& stop) { return stop.at > position; });
    current_ = next - stops.begin();
    stops.insert(next, added);
    publish();
    return true;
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
