#include "app/plot/spectrum_plot.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <limits>

namespace loom {
namespace {

/// A logarithmic scale, from 10^low to 10^high.
struct Axis {
    double low = 0;
    double high = 0;
    double from = 0; ///< In pixels.
    double to = 0;

    double pixelOf(double value) const {
        return std::lerp(from, to, (std::log10(std::max(value, std::pow(10, low - 1))) - low) / (high - low));
    }
    double valueAt(double pixel) const { return std::pow(10, std::lerp(low, high, (pixel - from) / (to - from))); }

    /// The powers of ten to label, at least `room` pixels apart.
    std::vector<int> ticks(double room) const {
        const int stride = static_cast<int>(std::ceil(room * (high - low) / std::abs(to - from)));
        std::vector<int> powers;
        for (int power = static_cast<int>(std::ceil(low)); power <= high; ++power)
            if (power % stride == 0)
                powers.push_back(power);
        return powers;
    }
};

QString powerOfTen(int power) {
    if (power >= -2 && power <= 4)
        return QString::number(std::pow(10, power));
    const QString digits = QStringLiteral("⁰¹²³⁴⁵⁶⁷⁸⁹");
    QString text = QStringLiteral("10");
    for (const QChar digit : QString::number(power))
        text += digit == '-' ? QChar(u'⁻') : digits[digit.digitValue()];
    return text;
}

QColor faded(QColor color, float opacity) {
    color.setAlphaF(opacity);
    return color;
}

double heightOf(const SpectrumPlot::Curve& curve, double frequency) {
    if (curve.shows == SpectrumPlot::Shows::Gamma)
        return curve.spectrum.gamma(frequency);
    constexpr double smoothing = 1.0 / 6; // In octaves.
    const double ratio = std::exp2(smoothing / 2);
    return (curve.spectrum.gamma(frequency / ratio) - curve.spectrum.gamma(frequency * ratio)) / smoothing;
}

class Drawing {
public:
    Drawing(const SpectrumPlot& plot, QPainter& painter, const QRectF& area)
        : plot_(plot), painter_(painter), area_(area), line_(QFontMetricsF(painter.font()).height()),
          frame_(area.adjusted(4.2 * line_, (plot.title.isEmpty() ? 2 : 3.6) * line_, -1.4 * line_, -3 * line_)) {}

    void draw() {
        painter_.fillRect(area_, plot_.background);
        if (frame_.isEmpty())
            return;
        fitAxes();
        drawAxes();
        drawLegend();
        painter_.setClipRect(frame_, Qt::IntersectClip);
        painter_.setRenderHint(QPainter::Antialiasing);
        for (const SpectrumPlot::Curve& curve : plot_.curves)
            drawCurve(curve);
        drawMarkers();
    }

private:
    void fitAxes() {
        double lowest = std::numeric_limits<double>::max();
        double highest = 0;
        double strongest = 0;
        const auto include = [&](double frequency) {
            if (frequency > 0) {
                lowest = std::min(lowest, frequency);
                highest = std::max(highest, frequency);
            }
        };
        for (const SpectrumPlot::Curve& curve : plot_.curves) {
            const double variance = curve.spectrum.variance();
            include(curve.spectrum.inverseGamma(0.99 * variance));
            include(curve.spectrum.inverseGamma(std::min(plot_.threshold, 0.01 * variance)));
            strongest = std::max(strongest, variance);
        }
        for (const SpectrumPlot::Marker& marker : plot_.markers)
            include(marker.frequency);
        if (highest == 0)
            include(1);
        x_ = {std::log10(lowest) - 0.5, std::log10(highest) + 0.5, frame_.left(), frame_.right()};
        const double top = std::log10(std::max(strongest, plot_.threshold)) + 1;
        y_ = {std::min(std::log10(plot_.threshold) - 1.5, top - 4), top, frame_.bottom(), frame_.top()};
    }

    /// The text lies on the side of `anchor` that `alignment` leaves free.
    void label(const QPointF& anchor, Qt::Alignment alignment, const QString& text, const QColor& color) {
        painter_.setPen(color);
        painter_.drawText(QRectF(anchor, QSizeF(0, 0)), static_cast<int>(alignment) | Qt::TextDontClip, text);
    }

    void drawAxes() {
        const QColor dim = faded(plot_.text, 0.7F);
        for (int power = static_cast<int>(std::floor(x_.low)); power <= x_.high; ++power)
            for (int multiple = 1; multiple < 10; ++multiple)
                if (const double x = x_.pixelOf(multiple * std::pow(10, power)); x > x_.from && x < x_.to) {
                    painter_.setPen(faded(plot_.text, multiple == 1 ? 0.16F : 0.05F));
                    painter_.drawLine(QLineF(x, y_.from, x, y_.to));
                }
        for (const int power : x_.ticks(3 * line_))
            label({x_.pixelOf(std::pow(10, power)), y_.from + 0.2 * line_}, Qt::AlignHCenter | Qt::AlignTop,
                  powerOfTen(power), dim);
        for (const int power : y_.ticks(1.3 * line_)) {
            const double y = y_.pixelOf(std::pow(10, power));
            painter_.setPen(faded(plot_.text, 0.12F));
            painter_.drawLine(QLineF(x_.from, y, x_.to, y));
            label({x_.from - 0.3 * line_, y}, Qt::AlignRight | Qt::AlignVCenter, powerOfTen(power), dim);
        }
        painter_.setPen(faded(plot_.text, 0.35F));
        painter_.drawRect(frame_);
        label({frame_.center().x(), y_.from + 1.4 * line_}, Qt::AlignHCenter | Qt::AlignTop,
              QStringLiteral("Frequency (cycles per unit)"), dim);
        label({x_.from, area_.top() + 0.6 * line_}, Qt::AlignLeft | Qt::AlignTop, plot_.title, plot_.text);
        painter_.save();
        painter_.translate(area_.left() + line_, frame_.center().y());
        painter_.rotate(-90);
        label({}, Qt::AlignCenter, QStringLiteral("Variance"), dim);
        painter_.restore();
    }

    static QPen penOf(const SpectrumPlot::Curve& curve) {
        return {curve.color, 1.6, curve.dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin};
    }

    void drawLegend() {
        QStringList shown;
        QPointF next(x_.from, y_.to - line_);
        for (const SpectrumPlot::Curve& curve : plot_.curves) {
            if (curve.label.isEmpty() || shown.contains(curve.label))
                continue;
            shown.append(curve.label);
            painter_.setPen(penOf(curve));
            painter_.drawLine(next, next + QPointF(line_, 0));
            label(next + QPointF(1.3 * line_, 0), Qt::AlignLeft | Qt::AlignVCenter, curve.label, plot_.text);
            next.rx() += 2.3 * line_ + painter_.fontMetrics().horizontalAdvance(curve.label);
        }
    }

    void drawCurve(const SpectrumPlot::Curve& curve) {
        const int steps = std::max(static_cast<int>(frame_.width() / 2), 1);
        QPolygonF points;
        for (int i = 0; i <= steps; ++i) {
            const double x = std::lerp(x_.from, x_.to, static_cast<double>(i) / steps);
            points.append({x, y_.pixelOf(heightOf(curve, x_.valueAt(x)))});
        }
        if (curve.shows == SpectrumPlot::Shows::EnergyPerOctave && !curve.dashed) {
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(faded(curve.color, 0.18F));
            painter_.drawPolygon(QPolygonF(points) << QPointF(x_.to, y_.pixelOf(0)) << QPointF(x_.from, y_.pixelOf(0)));
        }
        painter_.setPen(penOf(curve));
        painter_.drawPolyline(points);
    }

    void drawMarkers() {
        const double level = y_.pixelOf(plot_.threshold);
        painter_.setPen(QPen(faded(plot_.text, 0.6F), 1, Qt::DotLine));
        painter_.drawLine(QLineF(x_.from, level, x_.to, level));
        label({x_.from + 0.3 * line_, level}, Qt::AlignLeft | Qt::AlignBottom, QStringLiteral("T"), plot_.text);

        // Each label has a row of its own, since two markers may coincide.
        double y = y_.to + 0.2 * line_;
        for (const SpectrumPlot::Marker& marker : plot_.markers) {
            if (marker.frequency <= 0)
                continue;
            const double x = x_.pixelOf(marker.frequency);
            painter_.setPen(QPen(marker.color, 1, Qt::DashLine));
            painter_.drawLine(QLineF(x, y_.from, x, y_.to));
            const bool fits = x + line_ + painter_.fontMetrics().horizontalAdvance(marker.label) < x_.to;
            label({x + (fits ? 0.3 : -0.3) * line_, y}, Qt::AlignTop | (fits ? Qt::AlignLeft : Qt::AlignRight),
                  marker.label, marker.color);
            y += line_;
        }
    }

    const SpectrumPlot& plot_;
    QPainter& painter_;
    QRectF area_;
    double line_; ///< The height of a line of text, which sets all spacing.
    QRectF frame_;
    Axis x_;
    Axis y_;
};

} // namespace

void SpectrumPlot::paint(QPainter& painter, const QRectF& area) const {
    painter.save();
    Drawing(*this, painter, area).draw();
    painter.restore();
}

} // namespace loom
