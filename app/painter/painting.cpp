#include "app/painter/painting.h"

#include "core/fit/decompose.h"

#include <QVector2D>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

double distanceFromSegment(QVector2D place, QVector2D from, QVector2D to) {
    const QVector2D run = to - from;
    const float fraction = QVector2D::dotProduct(place - from, run) / std::max(run.lengthSquared(), 1e-12F);
    return place.distanceToPoint(from + run * std::clamp(fraction, 0.0F, 1.0F));
}

/// From the nearest of the stroke's images.
double distanceFromStroke(QVector2D place, QVector2D from, QVector2D to, Brush::Symmetry symmetry) {
    if (symmetry == Brush::Symmetry::Ring) {
        const double inner = distanceFromSegment({}, from, to);
        return std::max({inner - place.length(), place.length() - double{std::max(from.length(), to.length())}, 0.0});
    }
    const auto through = [&](QVector2D at) {
        return std::min(distanceFromSegment(at, from, to), distanceFromSegment(-at, from, to));
    };
    return symmetry == Brush::Symmetry::Point ? through(place)
                                              : std::min(through(place), through({-place.x(), place.y()}));
}

Spectrum2D spectrumOf(const SpectrumMap& map) {
    constexpr int size = 256;
    Spectrum2D spectrum{size, 2 * map.scale.highest / size, {}, Spectrum()};
    for (int y = -size / 2; y < size / 2; ++y) {
        for (int x = -size / 2; x < size / 2; ++x) {
            double sum = 0;
            for (const QPointF within :
                 {QPointF(0.1, 0.3), QPointF(0.3, -0.1), QPointF(-0.1, -0.3), QPointF(-0.3, 0.1)})
                sum += map.densityAt((QPointF(x, y) + within) * spectrum.step);
            spectrum.energies.push_back(sum / 4 * spectrum.step * spectrum.step);
        }
    }
    return spectrum;
}

} // namespace

Kernels withDeviation(Kernels kernels, double deviation) {
    const double before = deviationOf(kernels);
    for (Kernel& kernel : kernels)
        kernel.weight *= before > 0 ? deviation / before : 1;
    return kernels;
}

QString countOf(const Kernels& kernels) {
    const std::size_t count = deviationOf(kernels) > 0 ? patchesOf(kernels).size() : 0;
    return count == 1 ? QObject::tr("1 kernel") : QObject::tr("%1 kernels").arg(count);
}

Painting::Painting(const Kernels& kernels, Envelope envelope, FrequencyScale scale) {
    Kernels within;
    for (const Kernel& kernel : kernels) {
        const double frequency =
            kernel.ring ? std::min(std::abs(kernel.x), std::abs(kernel.y)) : std::hypot(kernel.x, kernel.y);
        (frequency > scale.highest ? beyond_ : within).push_back(kernel);
    }
    map_ = SpectrumMap::of(within, envelope, scale);
    // A stroke is then a match for what is there: neither lost in a broad spectrum, nor drowning one of sharp peaks.
    const double even = std::max(std::pow(deviationOf(kernels), 2), 1e-16) / SpectrumMap::cells;
    levels_.full = std::clamp(2 * map_.peak(), 10 * even, 60 * even);
}

void Painting::beginStroke() {
    beforeStroke_ = map_.energies;
    cover_.assign(SpectrumMap::cells, 0);
}

void Painting::extendStroke(QPointF from, QPointF to, const Brush& brush) {
    for (int cell = 0; cell < SpectrumMap::cells / 2; ++cell) {
        const QVector2D place(SpectrumMap::placeOf(cell));
        const double distance = distanceFromStroke(place, QVector2D(from), QVector2D(to), brush.symmetry);
        const double inside = std::clamp(2 * (1 - distance / brush.radius), 0.0, 1.0);
        const double cover = brush.strength * inside * inside * (3 - 2 * inside);
        if (cover <= cover_[cell] || place.length() > 1)
            continue;
        cover_[cell] = cover;
        const double before = levels_.levelOf(beforeStroke_[cell]);
        const double level = std::lerp(before, brush.erases ? 0 : std::max(before, 1.0), cover);
        map_.energies[cell] = static_cast<float>(levels_.energyOf(level));
        map_.energies[SpectrumMap::cells - 1 - cell] = map_.energies[cell];
    }
}

void Painting::clear() {
    map_ = {map_.scale};
    beyond_.clear();
    beginStroke();
}

Kernels Painting::kernels(std::size_t budget, Envelope envelope) const {
    // Those out of sight have half of the budget at most.
    const Kernels kept = joined(patchesOf(beyond_), std::max<std::size_t>(budget / 2, 1));
    Kernels kernels = decompose(spectrumOf(map_), std::max<std::size_t>(budget - kept.size(), 1), envelope);
    kernels.insert(kernels.end(), kept.begin(), kept.end());
    return kernels.empty() ? Kernels{{.weight = 0}} : kernels;
}

} // namespace loom
