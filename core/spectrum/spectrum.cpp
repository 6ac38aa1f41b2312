#include "core/spectrum/spectrum.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double binsPerOctave = 64;
constexpr double lowestOctave = -26;
constexpr std::size_t binCount = 4608; // 72 octaves. The first bin reaches down to 0, and the last takes any excess.

const std::vector<double>& edges() {
    static const std::vector<double> all = [] {
        std::vector<double> values(binCount + 1);
        for (std::size_t i = 1; i <= binCount; ++i)
            values[i] = std::exp2(lowestOctave + static_cast<double>(i) / binsPerOctave);
        return values;
    }();
    return all;
}

std::size_t binOf(double frequency) {
    return std::upper_bound(edges().begin() + 1, edges().end() - 1, frequency) - (edges().begin() + 1);
}

} // namespace

Spectrum::Spectrum(double mean) : mean_(mean), energies_(binCount) {}

void Spectrum::add(double low, double high, double energy) {
    const std::size_t last = binOf(high);
    double left = energy;
    for (std::size_t i = binOf(low); i < last; ++i) {
        const double fraction = energy * (edges()[i + 1] - std::max(edges()[i], low)) / (high - low);
        energies_[i] += fraction;
        left -= fraction;
    }
    energies_[last] += std::max(left, 0.0);
}

Spectrum& Spectrum::operator+=(const Spectrum& other) {
    mean_ += other.mean_;
    for (std::size_t i = 0; i < binCount; ++i)
        energies_[i] += other.energies_[i];
    return *this;
}

Spectrum Spectrum::scaled(double frequency, double amplitude) const {
    Spectrum result(mean_ * amplitude);
    for (const Bin& bin : bins())
        result.add(bin.low * std::abs(frequency), bin.high * std::abs(frequency), bin.energy * amplitude * amplitude);
    return result;
}

Spectrum Spectrum::withMoments(double mean, double variance) const {
    Spectrum result(mean);
    if (const double total = this->variance(); total > 0)
        for (std::size_t i = 0; i < binCount; ++i)
            result.energies_[i] = energies_[i] / total * variance;
    return result;
}

std::vector<Spectrum::Bin> Spectrum::bins() const {
    std::vector<Bin> filled;
    for (std::size_t i = 0; i < binCount; ++i)
        if (energies_[i] > 0)
            filled.push_back({edges()[i], edges()[i + 1], energies_[i]});
    return filled;
}

double Spectrum::gamma(double frequency) const {
    const std::size_t bin = binOf(frequency);
    double above = 0;
    for (std::size_t i = binCount - 1; i > bin; --i)
        above += energies_[i];
    const double fraction = (edges()[bin + 1] - frequency) / (edges()[bin + 1] - edges()[bin]);
    return above + energies_[bin] * std::clamp(fraction, 0.0, 1.0);
}

double Spectrum::inverseGamma(double energy) const {
    double above = 0;
    for (std::size_t i = binCount; i-- > 0;) {
        if (above + energies_[i] > energy && energies_[i] > 0)
            return std::lerp(edges()[i + 1], edges()[i], (energy - above) / energies_[i]);
        above += energies_[i];
    }
    return 0;
}

double Spectrum::fSup(double threshold) const {
    return inverseGamma(threshold);
}

double Spectrum::fInf(double threshold) const {
    const double deviation = std::max(std::sqrt(variance()) - std::sqrt(threshold), 0.0);
    return inverseGamma(std::max(deviation * deviation, threshold));
}

} // namespace loom
