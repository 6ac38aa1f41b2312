#include "app/widgets/curve_pad.h"

#include "app/widgets/histogram.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QIcon>
#include <QPainter>

#include <algorithm>

namespace loom {
namespace {

constexpr double margin = 7;
constexpr double scaleHeight = 18;
constexpr double scaleWidth = 26;

} // namespace

CurvePad::CurvePad() {
    setFixedHeight(184);
    setToolTip(plainTip(tr("Click to add a point, drag to move it, right-click to remove it.\n"
                           "Shift slows a drag, and Ctrl snaps it.")));
}

void CurvePad::setFunction(std::function<double(double)> function) {
    function_ = std::move(function);
    update();
}

void CurvePad::setSpread(Spread spread) {
    spread_ = std::move(spread);
    update();
}

void CurvePad::moveCurrent(QPointF to) {
    PointList moved = points();
    if (to.x() == moved[current()][0]) {
        moved[current()][1] = to.y();
        publish(std::move(moved), current());
    } else {
        moved.erase(moved.begin() + static_cast<std::ptrdiff_t>(current()));
        insert(std::move(moved), to);
    }
}

QRectF CurvePad::frame() const {
    return QRectF(rect()).adjusted(scaleWidth + margin, margin, -margin, -scaleHeight);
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
    paintHistogram(painter, area.adjusted(0, area.height() / 3, 0, 0), spread_, across().span);
    paintGrid(painter, area);
    paintScale(painter, {area.left(), area.bottom() + 5, area.width(), scaleHeight}, across().span);
    const QRectF side(0, area.top() - 5, scaleWidth, area.height() + 10);
    painter.drawText(side, Qt::AlignRight | Qt::AlignTop, shortNumber(upwards().span.high, 3));
    painter.drawText(side, Qt::AlignRight | Qt::AlignBottom, shortNumber(upwards().span.low, 3));

    QPolygonF line;
    for (int step = 0; step <= 2 * area.width(); ++step) {
        const double x = area.left() + step / 2.0;
        line << QPointF(x, std::clamp<double>(upwards().toPixel(function_(across().toValue(x))), -10, height() + 10));
    }
    painter.setClipRect(area.adjusted(-1, -1, 1, 1));
    painter.setPen(QPen(theme::accent, 2));
    painter.drawPolyline(line);
    painter.setClipping(false);
    paintPoints(painter);
}

void CurvePad::insert(PointList others, QPointF point) {
    const auto next = std::ranges::find_if(others, [&](const auto& other) { return other[0] > point.x(); });
    const auto index = static_cast<std::size_t>(next - others.begin());
    others.insert(next, {point.x(), point.y()});
    publish(std::move(others), index);
}

QIcon curveIcon(const PointList& points) {
    QPixmap picture(48, 48);
    picture.fill(theme::canvas);
    QPolygonF line;
    for (const std::vector<double>& point : points)
        line << QPointF(5 + 38 * point[0], 43 - 38 * point[1]);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::accent, 4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(line);
    painter.end();
    return picture;
}

} // namespace loom
