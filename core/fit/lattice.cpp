#include "core/fit/lattice.h"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <numbers>
#include <numeric>

namespace loom::fit {
namespace {

using glm::dvec2;

struct Peak {
    dvec2 frequency;
    double energy = 0; ///< Above its surroundings, as a fraction of all.
};

double crossOf(dvec2 a, dvec2 b) {
    return a.x * b.y - a.y * b.x;
}

/// The periodogram of a whole image, which resolves peaks more finely than Welch's segments do.
class Power {
public:
    explicit Power(ScalarImage image) : transform_(tapered(std::move(image))) {
        for (const std::complex<float> value : transform_.values)
            total_ += 2 * std::norm(value);
    }

    double operator()(int x, int y) {
        if (std::abs(x) >= transform_.width / 2 || std::abs(y) >= transform_.height / 2)
            return 0;
        return std::norm(x < 0 ? transform_(-x, -y) : transform_(x, y)) / total_;
    }

    /// A pattern that drifts has peaks as wide as a part of their frequency, so all the reaches grow with that.
    std::optional<Peak> peakAt(int x, int y) {
        constexpr double leastProminence = 9;
        const double distance = std::hypot(x, y);
        const int reach = std::max(1, static_cast<int>(0.05 * distance));
        const double own = (*this)(x, y);
        double energy = 0;
        dvec2 centre(0);
        for (int dy = -reach; dy <= reach; ++dy) {
            for (int dx = -reach; dx <= reach; ++dx) {
                const double each = (*this)(x + dx, y + dy);
                if (each > own)
                    return std::nullopt;
                energy += each;
                centre += each * dvec2(x + dx, y + dy);
            }
        }
        const double beneath = backgroundAt(x, y, reach + 1, std::max(6, 5 * reach)) * std::pow(2 * reach + 1, 2);
        // A small patch of random bins strays further than a large one.
        if (energy < beneath * (2 + (leastProminence - 2) / reach))
            return std::nullopt;
        const double tallness = static_cast<double>(transform_.height) / transform_.width;
        return Peak{centre / energy / dvec2(1, tallness), 2 * (energy - beneath)};
    }

private:
    static ScalarImage tapered(ScalarImage image) {
        const auto hann = [](int i, int count) { return std::pow(std::sin(std::numbers::pi * (i + 0.5) / count), 2); };
        std::vector<float> across(image.width);
        for (int x = 0; x < image.width; ++x)
            across[x] = static_cast<float>(hann(x, image.width));
        for (int y = 0; y < image.height; ++y) {
            const auto up = static_cast<float>(hann(y, image.height));
            for (int x = 0; x < image.width; ++x)
                image.at(x, y) *= across[x] * up;
        }
        return image;
    }

    /// The highest of the levels along four lines through a bin, so that a ridge has no peaks. A level goes by the
    /// lower bins, which lie between any neighbouring peaks.
    double backgroundAt(int x, int y, int from, int to) {
        double highest = 0;
        for (const auto& [dx, dy] : {std::pair{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
            std::vector<double> line;
            for (int step = from; step <= to; ++step)
                line.insert(line.end(), {(*this)(x + step * dx, y + step * dy), (*this)(x - step * dx, y - step * dy)});
            std::ranges::sort(line);
            highest = std::max(highest, line[line.size() / 3] / std::log(1.5));
        }
        return highest;
    }

    Transform transform_;
    double total_ = 1e-30;
};

/// From the strongest down. A pattern must repeat about three times across the photo.
std::vector<Peak> peaksOf(const ScalarImage& image) {
    constexpr double faintest = 2e-5;
    Power power(image);
    std::vector<Peak> peaks;
    for (int x = 0; x < image.width * 3 / 8; ++x) {
        for (int y = x == 0 ? 0 : -image.height * 3 / 8; y < image.height * 3 / 8; ++y) {
            if (x * x + y * y < 8 || power(x, y) < faintest)
                continue;
            if (const std::optional<Peak> peak = power.peakAt(x, y))
                peaks.push_back(*peak);
        }
    }
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::energy);
    peaks.resize(std::min<std::size_t>(peaks.size(), 48));
    return peaks;
}

/// The shortest pair that spans the same lattice.
Lattice reduced(Lattice lattice) {
    for (int round = 0; round < 32; ++round) {
        if (length(lattice.second) < length(lattice.first))
            std::swap(lattice.first, lattice.second);
        lattice.second -=
            std::round(dot(lattice.first, lattice.second) / dot(lattice.first, lattice.first)) * lattice.first;
    }
    return lattice;
}

/// Moves the lattice onto the peaks that it nearly meets, the low ones first, and adds up their energy.
Lattice refined(Lattice lattice, const std::vector<Peak>& peaks) {
    constexpr double tolerance = 0.1;
    for (const double order : {2.5, 6.5, 16.5, 16.5}) {
        const glm::dmat2 basis(lattice.first, lattice.second);
        glm::dmat2 normal(1e-6);
        glm::dmat2 target = basis * 1e-6;
        lattice.fraction = 0;
        for (const Peak& peak : peaks) {
            const dvec2 place = inverse(basis) * peak.frequency;
            const dvec2 whole = round(place);
            if (length(place - whole) > tolerance || length(whole) > order || whole == dvec2(0))
                continue;
            normal += outerProduct(whole, whole) * peak.energy;
            target += outerProduct(peak.frequency, whole) * peak.energy;
            lattice.fraction += peak.energy;
        }
        const glm::dmat2 better = target * inverse(normal);
        lattice.first = better[0];
        lattice.second = better[1];
    }
    return lattice;
}

std::optional<Lattice> latticeOfPeaks(const std::vector<Peak>& peaks) {
    if (peaks.empty())
        return std::nullopt;
    // Stripes have one frequency. The other then stands square to it, and holds nothing.
    std::vector<dvec2> candidates{{-peaks[0].frequency.y, peaks[0].frequency.x}};
    for (std::size_t i = 0; i < std::min<std::size_t>(peaks.size(), 16); ++i)
        candidates.push_back(peaks[i].frequency);

    // A fine lattice meets peaks by chance, so it must explain more to be preferred.
    const auto merit = [](const Lattice& lattice) {
        return lattice.fraction * std::pow(std::abs(crossOf(lattice.first, lattice.second)), 0.02);
    };
    std::optional<Lattice> best;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (std::abs(crossOf(normalize(candidates[i]), normalize(candidates[j]))) < 0.15)
                continue;
            const Lattice plain = reduced({candidates[i], candidates[j]});
            if (length(plain.first) < 2)
                continue;
            const Lattice lattice = refined(plain, peaks);
            if (!best || merit(lattice) > merit(*best))
                best = lattice;
        }
    }
    return best;
}

/// The energy of the peaks that do not run the way of the strongest.
double energyAside(const std::vector<Peak>& peaks) {
    double energy = 0;
    for (const Peak& peak : peaks)
        energy += std::abs(crossOf(normalize(peaks[0].frequency), normalize(peak.frequency))) > 0.15 ? peak.energy : 0;
    return energy;
}

} // namespace

// The peaks of the spectrum tell a weave's checks from its threads. Bricks of uneven lengths only have peaks for their
// rows, if any, but still have peaks of autocorrelation.
std::optional<Lattice> findLattice(const ScalarImage& image) {
    const std::vector<Peak> peaks = peaksOf(image);
    const std::optional<Lattice> ofPeaks = latticeOfPeaks(peaks);
    if (ofPeaks && ofPeaks->fraction >= regularFraction && energyAside(peaks) > 0.15 * ofPeaks->fraction)
        return ofPeaks;
    const std::optional<Lattice> byAutocorrelation = latticeByAutocorrelation(image);
    if (byAutocorrelation && byAutocorrelation->fraction >= (ofPeaks ? regularFraction : regularFraction / 2))
        return reduced(*byAutocorrelation);
    return ofPeaks;
}

} // namespace loom::fit
