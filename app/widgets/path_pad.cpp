#include "app/widgets/path_pad.h"

#include "app/widgets/number_field.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr int side = 236;

double length(QPointF offset) {
    return std::hypot(offset.x(), offset.y());
}

/// De Casteljau's construction: the control points of both halves of a cubic. The fourth is on the curve.
std::array<QPointF, 7> halves(const std::array<QPointF, 4>& cubic, double fraction) {
    const auto mix = [fraction](QPointF from, QPointF to) { return from + (to - from) * fraction; };
    const QPointF first = mix(cubic[0], cubic[1]);
    const QPointF middle = mix(cubic[1], cubic[2]);
    const QPointF last = mix(cubic[2], cubic[3]);
    const QPointF before = mix(first, middle);
    const QPointF after = mix(middle, last);
    return {cubic[0], first, before, mix(before, after), after, last, cubic[3]};
}

} // namespace

PathPad::PathPad() {
    setFixedHeight(side);
    setMinimumWidth(side);
    setToolTip(plainTip(tr("Click to add a point, on the path or at its end. Drag to move it, double-click to make it "
                           "smooth or a corner, right-click to remove it.\n"
                           "Shift slows a drag, Ctrl snaps it, and Alt moves one handle alone.")));
    connect(this, &HandleControl::activated, this, [this] { setSmooth(!isSmooth()); });
}

QPainterPath PathPad::pathOf(const PointList& points, bool closed) {
    QPainterPath path(partOf(points.front(), Anchor));
    for (std::size_t index = 0; index < points.size() - (closed ? 0 : 1); ++index) {
        const Cubic cubic = segment(points, index);
        path.cubicTo(cubic[1], cubic[2], cubic[3]);
    }
    return path;
}

void PathPad::setClosed(bool closed) {
    closed_ = closed;
    update();
}

bool PathPad::isSmooth() const {
    const QPointF before = partOf(points()[current()], Before);
    const QPointF after = partOf(points()[current()], After);
    return -QPointF::dotProduct(before, after) > 0.999 * length(before) * length(after);
}

void PathPad::setSmooth(bool smooth) {
    if (smooth && isSmooth())
        return;
    const std::size_t count = points().size();
    const std::size_t index = current();
    const std::size_t previous = closed_ || index > 0 ? (index + count - 1) % count : index;
    const std::size_t next = closed_ || index + 1 < count ? (index + 1) % count : index;
    const QPointF chord = point(next) - point(previous);
    const QPointF handle = !smooth ? QPointF() : length(chord) < 0.01 ? QPointF(0.1, 0) : chord / 4;
    PointList changed = points();
    setPart(changed[index], Before, -handle);
    setPart(changed[index], After, handle);
    if (!smooth)
        changed[index].resize(2);
    publish(changed, index);
}

void PathPad::moveCurrent(QPointF to) {
    PointList moved = points();
    moved[current()][0] = to.x();
    moved[current()][1] = to.y();
    publish(moved, current());
}

QRectF PathPad::frame() const {
    return QRectF((width() - side) / 2.0, 0, side, side).adjusted(6, 6, -6, -6);
}

bool PathPad::pick(QPointF pixel) {
    const QPointF anchor = point(current());
    for (const Part part : {After, Before}) {
        const double distance = length(toPixel(anchor + partOf(points()[current()], part)) - pixel);
        if (distance <= reach && distance < length(toPixel(anchor) - pixel)) {
            held_ = part;
            heldInLine_ = isSmooth();
            return true;
        }
    }
    held_ = Anchor;
    return PointPad::pick(pixel);
}

bool PathPad::addAt(QPointF pixel) {
    if (points().size() >= limits::points)
        return false;
    constexpr int steps = 128;
    std::optional<std::pair<std::size_t, double>> nearest;
    double least = reach;
    for (std::size_t index = 0; index < segmentCount(); ++index) {
        for (int step = 1; step < steps; ++step) {
            const double fraction = static_cast<double>(step) / steps;
            if (const double distance = length(toPixel(halves(segment(points(), index), fraction)[3]) - pixel);
                distance < least) {
                least = distance;
                nearest = {index, fraction};
            }
        }
    }
    if (nearest) {
        split(nearest->first, nearest->second);
    } else {
        PointList longer = points();
        longer.push_back({toValue(pixel).x(), toValue(pixel).y()});
        publish(longer, points().size());
    }
    return true;
}

QPointF PathPad::held() const {
    return point(current()) + (held_ == Anchor ? QPointF() : partOf(points()[current()], held_));
}

void PathPad::dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) {
    const bool snap = keys.testFlag(Qt::ControlModifier);
    const QPointF pixel = toPixel(start) + pixels;
    const QPointF to(across().rounded(across().toValue(pixel.x()), snap),
                     upwards().rounded(upwards().toValue(pixel.y()), snap));
    if (held_ == Anchor) {
        moveCurrent(to);
        return;
    }
    PointList bent = points();
    std::vector<double>& changed = bent[current()];
    const QPointF handle = to - point(current());
    const Part other = held_ == Before ? After : Before;
    setPart(changed, held_, handle);
    if (heldInLine_ && !keys.testFlag(Qt::AltModifier) && !handle.isNull())
        setPart(changed, other, -handle * length(partOf(changed, other)) / length(handle));
    publish(bent, current());
}

void PathPad::fitView() {
    Bounds span{-0.05, 1.05};
    for (std::size_t index = 0; index < points().size(); ++index) {
        for (const QPointF handle : {QPointF(), partOf(points()[index], Before), partOf(points()[index], After)}) {
            const QPointF end = point(index) + handle;
            span = {std::min({span.low, end.x(), end.y()}), std::max({span.high, end.x(), end.y()})};
        }
    }
    setSpans(span, span);
}

void PathPad::paintGround(QPainter& painter) const {
    const QRectF square(toPixel({0, 1}), toPixel({1, 0}));
    painter.fillRect(square, theme::canvas);
    paintGrid(painter, square);
}

void PathPad::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintGround(painter);

    const QPointF origin = toPixel({0, 0});
    const QPointF unit = toPixel({1, 1}) - origin;
    const QPainterPath path =
        QTransform(unit.x(), 0, 0, unit.y(), origin.x(), origin.y()).map(pathOf(points(), closed_));
    if (closed_)
        painter.fillPath(path, QColor(theme::accent.red(), theme::accent.green(), theme::accent.blue(), 36));
    painter.strokePath(path, QPen(theme::accent, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));

    painter.setPen(QPen(theme::warning, 1));
    for (const Part part : {Before, After}) {
        const QPointF end = toPixel(point(current()) + partOf(points()[current()], part));
        painter.drawLine(toPixel(point(current())), end);
        painter.fillRect(QRectF(end - QPointF(3, 3), QSizeF(6, 6)), theme::warning);
    }
    paintPoints(painter);
}

QPointF PathPad::partOf(const std::vector<double>& point, Part part) {
    return point.size() > part ? QPointF(point[part], point[part + 1]) : QPointF();
}

void PathPad::setPart(std::vector<double>& point, Part part, QPointF to) {
    if (part != Anchor && !to.isNull())
        point.resize(6);
    if (point.size() > part) {
        // Adding 0 turns -0 into 0, which reads better in a file.
        point[part] = roundTo(to.x(), 1e-4) + 0;
        point[part + 1] = roundTo(to.y(), 1e-4) + 0;
    }
}

std::size_t PathPad::segmentCount() const {
    return points().size() - (closed_ ? 0 : 1);
}

PathPad::Cubic PathPad::segment(const PointList& points, std::size_t index) {
    const std::vector<double>& next = points[(index + 1) % points.size()];
    const QPointF from = partOf(points[index], Anchor);
    const QPointF to = partOf(next, Anchor);
    return {from, from + partOf(points[index], After), to + partOf(next, Before), to};
}

// The path keeps its shape. A straight segment gets a corner, and no handles.
void PathPad::split(std::size_t index, double fraction) {
    const Cubic cubic = segment(points(), index);
    const std::array<QPointF, 7> parts = halves(cubic, fraction);
    PointList longer = points();
    std::vector<double> added(2);
    setPart(added, Anchor, parts[3]);
    if (cubic[0] != cubic[1] || cubic[2] != cubic[3]) {
        setPart(longer[index], After, parts[1] - parts[0]);
        setPart(added, Before, parts[2] - parts[3]);
        setPart(added, After, parts[4] - parts[3]);
        setPart(longer[(index + 1) % longer.size()], Before, parts[5] - parts[6]);
    }
    longer.insert(longer.begin() + static_cast<std::ptrdiff_t>(index + 1), added);
    publish(longer, index + 1);
}

} // namespace loom
