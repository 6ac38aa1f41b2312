#include "app/widgets/curve_pad.h"

#include "app/widgets/histogram.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QIcon>
#include <QPainter>

#include <algorithm>

namespace loom {
namespace {

constexpr double padMargin = 7;
constexpr double axisHeight = 18;
constexpr double scaleWidth = 26;

QPolygonF lineOf(const Ramp& curve, const Axis& across, const Axis& upwards) {
    QPolygonF line;
    for (int step = 0; step <= 2 * (across.last - across.first); ++step) {
        const double x = across.first + step / 2.0;
        const double y = upwards.toPixel(curve.level(across.toValue(x)));
        line << QPointF(x, std::clamp(y, upwards.last - 10, upwards.first + 10));
    }
    return line;
}

} // namespace

CurvePad::CurvePad() {
    setFixedHeight(184);
    setToolTip(plainTip(tr("Click to add a point, drag to move it, right-click to remove it.\n"
                           "Shift slows a drag, and Ctrl snaps it.")));
}

void CurvePad::setInterpolation(Interpolation interpolation) {
    interpolation_ = interpolation;
    update();
}

void CurvePad::setDistribution(Distribution distribution) {
    distribution_ = std::move(distribution);
    update();
}

QIcon CurvePad::iconOf(const PointList& points) const {
    QPixmap picture(48, 48);
    picture.fill(theme::canvas);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::accent, 4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(lineOf(Ramp(points, interpolation_), {{0, 1}, 5, 43}, {{0, 1}, 43, 5}));
    painter.end();
    return picture;
}

void CurvePad::moveCurrent(QPointF to) {
    PointList moved = points();
    if (to.x() == moved[current()][0]) {
        moved[current()][1] = to.y();
        publish(moved, current());
    } else {
        moved.erase(moved.begin() + static_cast<std::ptrdiff_t>(current()));
        insert(std::move(moved), to);
    }
}

QRectF CurvePad::frame() const {
    return QRectF(rect()).adjusted(scaleWidth + padMargin, padMargin, -padMargin, -axisHeight);
}

bool CurvePad::addAt(QPointF pixel) {
    if (points().size() >= limits::points || !frame().adjusted(-3, -3, 3, 3).contains(pixel))
        return false;
    insert(points(), toValue(pixel));
    return true;
}

void CurvePad::dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) {
    const bool snap = keys.testFlag(Qt::ControlModifier);
    moveCurrent({across().dragged(start.x(), pixels.x(), snap), upwards().dragged(start.y(), pixels.y(), snap)});
}

void CurvePad::fitView() {
    const auto [lowest, highest] = std::ranges::minmax(points(), {}, [](const auto& point) { return point[1]; });
    setSpans(roundSpan(points().front()[0], points().back()[0]), roundSpan(lowest[1], highest[1]));
}

void CurvePad::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF area = frame();
    painter.fillRect(area, theme::canvas);
    paintHistogram(painter, area.adjusted(0, area.height() / 3, 0, 0), distribution_, across().span);
    paintGrid(painter, area);
    paintScale(painter, {area.left(), area.bottom() + 5, area.width(), axisHeight}, across().span);
    const QRectF side(0, area.top() - 5, scaleWidth, area.height() + 10);
    painter.drawText(side, Qt::AlignRight | Qt::AlignTop, shortNumber(upwards().span.high, 3));
    painter.drawText(side, Qt::AlignRight | Qt::AlignBottom, shortNumber(upwards().span.low, 3));

    painter.setClipRect(area.adjusted(-1, -1, 1, 1));
    painter.setPen(QPen(theme::accent, 2));
    painter.drawPolyline(lineOf(Ramp(points(), interpolation_), across(), upwards()));
    painter.setClipping(false);
    paintPoints(painter);
}

void CurvePad::insert(PointList others, QPointF point) {
    const auto next = std::ranges::find_if(others, [&](const auto& other) { return other[0] > point.x(); });
    const auto index = static_cast<std::size_t>(next - others.begin());
    others.insert(next, {point.x(), point.y()});
    publish(others, index);
}

} // namespace loom
