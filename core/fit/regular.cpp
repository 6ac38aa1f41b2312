#include "core/fit/harmonics.h"

#include <glm/common.hpp>

#include <algorithm>
#include <numbers>

namespace loom::fit {
namespace {

using glm::dvec2;

/// Whole thousandths, or whole numbers for a tile. Their multiples are exact in a file, and so stay in step for ever.
Lattice rounded(const Lattice& lattice, bool tile) {
    const double parts = tile ? 1 : 1000;
    return {round(lattice.first * parts) / parts, round(lattice.second * parts) / parts};
}

} // namespace

std::vector<Harmonic> harmonicsOf(const ScalarImage& image, const ScalarImage& mask, const Lattice& lattice,
                                  const Shifts& shifts, std::size_t count) {
    ScalarImage sums(repeatSide, repeatSide);
    ScalarImage weights = sums;
    forEachPixel(image, Phases(lattice, image.width), shifts, [&](int x, int y, int /*block*/, std::size_t place) {
        sums.values[place] += image.at(x, y);
        weights.values[place] += mask.at(x, y);
    });
    // A repeat of few pixels leaves gaps in its picture. They only bring frequencies that the pixels cannot hold.
    double filled = 0;
    for (std::size_t i = 0; i < sums.values.size(); ++i) {
        sums.values[i] /= std::max(weights.values[i], 1.0F);
        filled += weights.values[i] > 0 ? 1.0 / (repeatSide * repeatSide) : 0;
    }
    Transform transform(sums);
    std::vector<Harmonic> harmonics;
    for (int m = 0; m < repeatSide / 2; ++m) {
        for (int n = m == 0 ? 1 : 1 - repeatSide / 2; n < repeatSide / 2; ++n) {
            const dvec2 frequency = 1.0 * m * lattice.first + 1.0 * n * lattice.second;
            if (std::max(std::abs(frequency.x), std::abs(frequency.y)) < image.width / 2.0)
                harmonics.push_back({frequency, m, n, transform(m, n) / static_cast<float>(filled + 1e-9)});
        }
    }
    std::ranges::stable_sort(harmonics, std::greater{}, [](const Harmonic& each) { return std::norm(each.half); });
    harmonics.resize(std::min(harmonics.size(), count));
    std::erase_if(harmonics, [&, least = harmonics.empty() ? 0 : 1e-5F * std::norm(harmonics[0].half)](
                                 const Harmonic& each) { return std::norm(each.half) < least; });
    return harmonics;
}

ScalarImage repeatOf(const std::vector<Harmonic>& harmonics) {
    Transform transform(repeatSide, repeatSide);
    for (const Harmonic& each : harmonics) {
        transform(each.first, each.second) = each.half;
        if (each.first == 0)
            transform(0, -each.second) = std::conj(each.half);
    }
    return std::move(transform).inverse();
}

Regular regularPartOf(const ScalarImage& image, const ScalarImage& mask, const Repeats& repeats, std::size_t count,
                      bool tile) {
    const Lattice& lattice = repeats.lattice;
    const std::vector<Harmonic> harmonics = harmonicsOf(image, mask, lattice, repeats.shifts, count);
    const ScalarImage repeat = repeatOf(harmonics);
    const Phases phases(lattice, image.width);
    Regular regular{.picture = image, .rest = image, .drift = repeats.drift, .spacing = repeats.spacing};
    forEachPixel(image, phases, repeats.shifts, [&](int x, int y, int /*block*/, std::size_t place) {
        regular.rest.at(x, y) -= repeat.values[place];
        regular.picture.at(x, y) = repeat.values[phases(static_cast<float>(x), static_cast<float>(y))];
    });
    const Lattice exact = rounded(lattice, tile);
    for (const Harmonic& each : harmonics) {
        const dvec2 frequency =
            round((1.0 * each.first * exact.first + 1.0 * each.second * exact.second) * 1000.0) / 1000.0;
        const double turns = std::round(std::arg(each.half) * 500 / std::numbers::pi) / 1000;
        regular.cosines.push_back({frequency.x + 0.0, frequency.y + 0.0, 2.0 * std::abs(each.half), turns + 0.0});
    }
    return regular;
}

} // namespace loom::fit
