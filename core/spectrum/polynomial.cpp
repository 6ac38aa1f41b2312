#include "core/spectrum/polynomial.h"

#include "core/spectrum/survey.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace loom {
namespace {

constexpr int highestOrder = 2048;

/// The variance of each Hermite term of the pattern, by order.
///
/// The pattern is taken as a staircase. By parts, a step of 1 at z adds φ(z)·Heₙ₋₁(z) / √n! to coefficient n, which is
/// exact at any order; the recurrence runs on that whole product, which never overflows.
std::vector<double> termEnergies(const std::vector<double>& values) {
    constexpr int steps = 2048;
    constexpr double reach = 4.2;
    constexpr double width = 2 * reach / steps;
    const auto valueAt = [&](double z) {
        const double rank = 0.5 * std::erfc(-z / std::numbers::sqrt2) * static_cast<double>(values.size());
        return values[std::min(static_cast<std::size_t>(rank), values.size() - 1)];
    };
    std::vector<double> roots;
    for (int order = 0; order <= highestOrder; ++order)
        roots.push_back(std::sqrt(order));

    std::vector<double> coefficients(highestOrder + 1);
    for (int i = 0; i <= steps; ++i) {
        const double z = i * width - reach;
        const double rise = valueAt(z + width / 2) - valueAt(z - width / 2);
        double previous = 0;
        double current = rise * std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
        for (int order = 1; order <= highestOrder && rise != 0; ++order) {
            coefficients[order] += current / roots[order];
            previous = std::exchange(current, (z * current - roots[order - 1] * previous) / roots[order]);
        }
    }
    for (double& coefficient : coefficients)
        coefficient *= coefficient;
    return coefficients;
}

/// Convolves spectra that are the same in all directions, on a coarse logarithmic grid.
class RadialGrid {
public:
    using Fractions = std::vector<double>;

    RadialGrid(const Spectrum& noise, int dimensions)
        : lowest_(noise.inverseGamma(0.999 * noise.variance()) / 16),
          size_(static_cast<int>(placeOf(noise.inverseGamma(1e-6 * noise.variance()) * 128)) + 2) {
        // Two wave vectors add at any angle in the plane; on a line they either add or cancel.
        constexpr int planeAngles = 12;
        const int angles = dimensions == 2 ? planeAngles : 2;
        for (int gap = 0; gap < size_; ++gap) {
            // Frequencies in one cell still differ, by a third of it on average.
            const double ratio = std::exp2(-std::max<double>(gap, 1.0 / 3) / cellsPerOctave);
            std::vector<double>& shifts = shifts_.emplace_back();
            for (int i = 0; i < angles; ++i) {
                const double angle = std::numbers::pi * (dimensions == 2 ? (i + 0.5) / angles : i);
                shifts.push_back(cellsPerOctave / 2 * std::log2(1 + ratio * ratio + 2 * ratio * std::cos(angle)));
            }
        }
    }

    Fractions fractionsOf(const Spectrum& spectrum) const {
        Fractions fractions(size_);
        const double variance = spectrum.variance();
        for (const Spectrum::Bin& bin : spectrum.bins())
            deposit(fractions, placeOf((bin.low + bin.high) / 2), bin.energy / variance);
        return fractions;
    }

    Fractions convolve(const Fractions& a, const Fractions& b) const {
        Fractions result(size_);
        for (int high = 0; high < size_; ++high)
            for (int low = 0; low <= high; ++low) {
                const double fraction = a[high] * b[low] + (low < high ? a[low] * b[high] : 0);
                if (fraction < 1e-13)
                    continue;
                const std::vector<double>& shifts = shifts_[high - low];
                for (const double shift : shifts)
                    deposit(result, high + shift, fraction / static_cast<double>(shifts.size()));
            }
        return result;
    }

    void addTo(Spectrum& spectrum, const Fractions& fractions, double energy) const {
        for (int i = 0; i < size_; ++i)
            spectrum.add(lowest_ * std::exp2((i - 0.5) / cellsPerOctave),
                         lowest_ * std::exp2((i + 0.5) / cellsPerOctave), fractions[i] * energy);
    }

private:
    static constexpr double cellsPerOctave = 12;

    double placeOf(double frequency) const { return cellsPerOctave * std::log2(frequency / lowest_); }

    void deposit(Fractions& fractions, double place, double fraction) const {
        place = std::clamp(place, 0.0, size_ - 1.001);
        const int cell = static_cast<int>(place);
        fractions[cell] += fraction * (cell + 1 - place);
        fractions[cell + 1] += fraction * (place - cell);
    }

    double lowest_;
    int size_;
    std::vector<std::vector<double>> shifts_; ///< By the gap between two cells: where their sums land, from the higher.
};

} // namespace

Spectrum predictPattern(const Spectrum& noise, const std::vector<double>& values, int dimensions) {
    const Moments moments = momentsOf(values);
    if (moments.variance == 0 || noise.variance() == 0)
        return Spectrum(moments.mean);
    const std::vector<double> energies = termEnergies(values);
    const RadialGrid grid(noise, dimensions);
    Spectrum result = noise.withMoments(0, energies[1]);

    // Neighbouring high orders have nearly the same spectrum: 1, 2, 3, 4, 6, 8, 12, 16... stand for those around them.
    std::vector<std::pair<int, RadialGrid::Fractions>> powers{{1, grid.fractionsOf(noise)}};
    powers.emplace_back(2, grid.convolve(powers[0].second, powers[0].second));
    powers.emplace_back(3, grid.convolve(powers[0].second, powers[1].second));
    while (powers.back().first < highestOrder) {
        const auto& [order, fractions] = powers[powers.size() - 2];
        powers.emplace_back(2 * order, grid.convolve(fractions, fractions));
    }
    int order = 2;
    for (std::size_t i = 1; i < powers.size(); ++i) {
        const int last = i + 1 < powers.size() ? (powers[i].first + powers[i + 1].first) / 2 : highestOrder;
        double energy = 0;
        for (; order <= last; ++order)
            energy += energies[order];
        grid.addTo(result, powers[i].second, energy);
    }

    // What no order reaches belongs to hard edges, whose energy halves with each octave.
    Spectrum edges;
    grid.addTo(edges, powers.back().second, std::max(moments.variance - result.variance(), 0.0));
    for (int octave = 0; octave < 16; ++octave)
        result += edges.scaled(std::exp2(octave + 0.5), std::exp2(-0.5 * (octave + 1)));
    return result.withMoments(moments.mean, moments.variance);
}

} // namespace loom
