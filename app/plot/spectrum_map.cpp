#include "app/plot/spectrum_map.h"

#include "app/preview/heat_map.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/base/color.h"
#include "core/spectrum/welch.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace loom {
namespace {

/// The frequency grows as sinh(bend · radius), which gives about five octaves the same room each.
constexpr double bend = 3.5;
constexpr double cellWidth = 2.0 / SpectrumMap::side;

double lengthOf(QPointF vector) {
    return std::max(std::hypot(vector.x(), vector.y()), 1e-9);
}

double cellAreaAt(const FrequencyScale& scale, QPointF place) {
    const QSizeF cell = scale.stretchAt(place) * cellWidth;
    return cell.width() * cell.height();
}

/// Each cell takes `samples` values of the density along the radius, which is where it spans the most frequencies.
SpectrumMap sampled(FrequencyScale scale, int samples, const std::function<double(QPointF)>& densityAt) {
    SpectrumMap map{scale};
    for (int cell = 0; cell < SpectrumMap::cells / 2; ++cell) {
        const QPointF place = SpectrumMap::placeOf(cell);
        if (lengthOf(place) > 1)
            continue;
        const QPointF outwards = place * (cellWidth / lengthOf(place));
        double sum = 0;
        for (int sample = 0; sample < samples; ++sample)
            sum += densityAt(scale.frequencyAt(place + outwards * ((sample + 0.5) / samples - 0.5)));
        map.energies[cell] = static_cast<float>(sum / samples * cellAreaAt(scale, place));
        map.energies[SpectrumMap::cells - 1 - cell] = map.energies[cell];
    }
    return map;
}

/// In frequencies: a patch, or the two edges of a ring. Of a patch and its mirror image it takes the upper one, which
/// leaves the lower half of a picture clear.
std::vector<QPolygonF> outlinesOf(const Kernel& kernel) {
    constexpr int steps = 48;
    std::vector<QPolygonF> outlines(kernel.ring ? 2 : 1);
    const auto slanted = [&](double x, double y) { return QPointF(x, y + kernel.slant * x); };
    for (int step = 0; step < steps; ++step) {
        const double x = std::cos(2 * std::numbers::pi * step / steps);
        const double y = std::sin(2 * std::numbers::pi * step / steps);
        if (kernel.ring) {
            for (double out = -0.5; QPolygonF & edge : outlines) {
                edge << slanted(std::max(std::abs(kernel.x) + out * kernel.width, 0.0) * x,
                                std::max(std::abs(kernel.y) + out * kernel.height, 0.0) * y);
                ++out;
            }
        } else {
            const QPointF centre = QPointF(kernel.x, kernel.y) * (kernel.y < 0 ? -1 : 1);
            outlines[0] << centre +
                               slanted(x * kernel.width, y * kernel.height) / (2 * std::max(std::abs(x), std::abs(y)));
        }
    }
    return outlines;
}

} // namespace

FrequencyScale FrequencyScale::holding(double frequency) {
    return {std::exp2(std::ceil(std::log2(std::max(frequency, 4.0))))};
}

FrequencyScale FrequencyScale::holding(const Kernels& kernels) {
    Kernels patches = patchesOf(kernels);
    const auto reachOf = [](const Kernel& patch) {
        return std::hypot(patch.x, patch.y) + std::hypot(patch.width, patch.height) / 2;
    };
    std::ranges::sort(patches, std::greater(), reachOf);
    const double negligible = 0.1 * deviationOf(patches);
    double beyond = 0;
    for (const Kernel& patch : patches) {
        beyond = std::hypot(beyond, patch.weight);
        if (beyond > negligible)
            return holding(reachOf(patch));
    }
    return {};
}

QPointF FrequencyScale::placeOf(QPointF frequency) const {
    const double length = lengthOf(frequency);
    return frequency * (std::asinh(length / highest * std::sinh(bend)) / bend / length);
}

QPointF FrequencyScale::frequencyAt(QPointF place) const {
    return place * stretchAt(place).height();
}

QSizeF FrequencyScale::stretchAt(QPointF place) const {
    const double radius = lengthOf(place);
    return QSizeF(bend * std::cosh(bend * radius), std::sinh(bend * radius) / radius) * (highest / std::sinh(bend));
}

void FrequencyScale::paint(QPainter& painter, const QRectF& area) const {
    painter.save();
    painter.setFont(theme::font(10));
    const double rim = area.width() / 2;
    for (const double frequency : {highest / 16, highest / 4, highest}) {
        const double radius = rim * placeOf({frequency, 0}).x();
        painter.setPen(QColor(255, 255, 255, 44));
        painter.drawEllipse(area.center(), radius, radius);
        const QString text = shortNumber(frequency, 2);
        const QPointF foot = area.center() + QPointF(1, 1) * (radius / std::numbers::sqrt2) + QPointF(2, 9);
        painter.setPen(theme::edge);
        painter.drawText(foot + QPointF(1, 1), text);
        painter.setPen(theme::text);
        painter.drawText(foot, text);
    }
    painter.restore();
}

QTransform discOn(const QRectF& area) {
    return {area.width() / 2, 0, 0, -area.height() / 2, area.center().x(), area.center().y()};
}

SpectrumMap SpectrumMap::of(const Kernels& kernels, Envelope envelope, FrequencyScale scale) {
    Kernels patches = patchesOf(kernels);
    for (Kernel& patch : patches) {
        // A smaller one could fall between the cells.
        const double least = scale.stretchAt(scale.placeOf({patch.x, patch.y})).width() * cellWidth;
        patch.width = std::max(std::abs(patch.width), least);
        patch.height = std::max(std::abs(patch.height), least);
    }
    return sampled(scale, 1, [&](QPointF at) { return loom::densityAt(patches, envelope, at.x(), at.y()); });
}

SpectrumMap SpectrumMap::of(const QImage& picture) {
    const QImage image = picture.convertToFormat(QImage::Format_ARGB32);
    const int size = std::max(std::min(image.width(), image.height()) / 4 * 2, 4);
    const double rate = image.width();
    const auto luminance = [&](double x, double y) {
        const QRgb pixel =
            image.pixel(std::clamp(qRound(x * rate) + image.width() / 2 - size, 0, image.width() - 1),
                        std::clamp(image.height() / 2 + size - 1 - qRound(y * rate), 0, image.height() - 1));
        return (luminanceWeights[0] * qRed(pixel) + luminanceWeights[1] * qGreen(pixel) +
                luminanceWeights[2] * qBlue(pixel)) /
               255;
    };
    const Spectrum2D spectrum = welch2D(luminance, {.rate = rate, .size = size, .segments = 3});
    const auto index = [&](double frequency) {
        return std::clamp(qRound(frequency / spectrum.step), 1 - size / 2, size / 2 - 1);
    };
    return sampled({rate / 2}, 6, [&](QPointF at) {
        return spectrum.at(index(at.x()), index(at.y())) / (spectrum.step * spectrum.step);
    });
}

QPointF SpectrumMap::placeOf(int cell) {
    const int row = cell / side;
    return {(cell % side + 0.5) * cellWidth - 1, 1 - (row + 0.5) * cellWidth};
}

double SpectrumMap::densityAt(QPointF frequency) const {
    const QPointF place = scale.placeOf(frequency);
    if (lengthOf(place) >= 1)
        return 0;
    const int cell =
        static_cast<int>((1 - place.y()) / cellWidth) * side + static_cast<int>((place.x() + 1) / cellWidth);
    return energies.at(cell) / cellAreaAt(scale, place);
}

double SpectrumMap::peak() const {
    return std::ranges::max(energies);
}

double SpectrumMap::total() const {
    return std::accumulate(energies.begin(), energies.end(), 0.0);
}

double Levels::levelOf(double energy) const {
    return energy > 0 ? std::log1p(range * energy / full) / std::log1p(range) : 0;
}

double Levels::energyOf(double level) const {
    return std::expm1(level * std::log1p(range)) * full / range;
}

void SpectrumView::setMap(const SpectrumMap& map, Levels levels) {
    std::vector<float> shades(SpectrumMap::cells);
    std::ranges::transform(map.energies, shades.begin(), [&](float energy) { return levels.levelOf(energy); });
    scale_ = map.scale;
    setPicture(heatMap(shades, {SpectrumMap::side, SpectrumMap::side}, 1));
}

void SpectrumView::setOutlines(Kernels kernels) {
    outlines_ = std::move(kernels);
    std::erase_if(outlines_, [](const Kernel& kernel) { return kernel.weight == 0; });
    update();
}

void SpectrumView::paintEvent(QPaintEvent* event) {
    PictureView::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area());

    const QTransform toPixel = discOn(area());
    for (const Kernel& kernel : outlines_) {
        for (QPolygonF& outline : outlinesOf(kernel)) {
            for (QPointF& point : outline)
                point = toPixel.map(scale_.placeOf(point));
            for (const QPen& pen : {QPen(QColor(0, 0, 30, 70), 2), QPen(QColor(170, 230, 255, 210), 0.8)}) {
                painter.setPen(pen);
                painter.drawPolygon(outline);
            }
        }
    }
    painter.setClipping(false);
    QPainterPath corners;
    corners.addRect(rect());
    corners.addEllipse(area().adjusted(1, 1, -1, -1));
    painter.fillPath(corners, theme::panel);
    if (!picture().isNull())
        scale_.paint(painter, area());
}

} // namespace loom
