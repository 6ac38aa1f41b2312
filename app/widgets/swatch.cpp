#include "app/widgets/swatch.h"

#include "app/widgets/axis.h"
#include "core/base/color.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

void paintOverChequers(QPainter& painter, const QRectF& area, const QBrush& brush) {
    static const QImage chequers = [] {
        QImage tile(8, 8, QImage::Format_RGB32);
        for (int pixel = 0; pixel < 64; ++pixel)
            tile.setPixel(pixel % 8, pixel / 8, (pixel % 8 < 4) == (pixel < 32) ? 0x505050 : 0x808080);
        return tile;
    }();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(chequers);
    painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    painter.setBrush(brush);
    painter.drawRoundedRect(area, 3, 3);
    // A dark colour would otherwise vanish into the panel.
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QColor(255, 255, 255, 40));
    painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    painter.restore();
}

} // namespace

QColor toScreen(const Color& color) {
    const auto encode = [](double linear) {
        return static_cast<float>(std::min(linearToSrgb(std::clamp(linear, 0.0, 1.0)), 1.0));
    };
    return QColor::fromRgbF(encode(color.red), encode(color.green), encode(color.blue),
                            static_cast<float>(std::clamp(color.alpha, 0.0, 1.0)));
}

Color fromScreen(const QColor& color) {
    // Whole levels, so that a picked colour is saved as a short hexadecimal code.
    return {srgbToLinear(color.red() / 255.0), srgbToLinear(color.green() / 255.0), srgbToLinear(color.blue() / 255.0),
            color.alpha() / 255.0};
}

Bounds Gradient::span() const {
    const auto [first, last] = std::ranges::minmax(stops, {}, &Stop::at);
    return roundSpan(first.at, last.at);
}

Interpolation interpolationOf(const Node& node, const NodeType& type) {
    const InputPort* port = type.input("interpolation");
    return port != nullptr ? interpolationNamed(std::get<std::string>(valueOf(node, *port))) : Interpolation::Linear;
}

void paintSwatch(QPainter& painter, const QRectF& area, const Color& color) {
    paintOverChequers(painter, area, toScreen(color));
}

void paintGradient(QPainter& painter, const QRectF& area, const Gradient& gradient, Bounds span) {
    // Qt's own gradients blend in sRGB, which is visibly darker between the stops.
    const Ramp ramp(gradient.stops, gradient.interpolation);
    const int columns = std::max(1, qRound(2 * area.width()));
    QImage strip(columns, 1, QImage::Format_ARGB32);
    for (int x = 0; x < columns; ++x)
        strip.setPixelColor(x, 0, toScreen(ramp(std::lerp(span.low, span.high, (x + 0.5) / columns))));
    QBrush brush(strip);
    brush.setTransform(QTransform::fromTranslate(area.left(), 0).scale(area.width() / columns, 1));
    paintOverChequers(painter, area, brush);
}

} // namespace loom
