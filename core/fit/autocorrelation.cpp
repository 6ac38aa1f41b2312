#include "core/fit/lattice.h"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <numbers>
#include <tuple>

namespace loom::fit {
namespace {

using glm::dvec2;

/// The autocorrelation of an image, with its edges stressed and every direction made about equally strong, so that the
/// few short joints of a wall count as much as its long ones.
class Autocorrelation {
public:
    explicit Autocorrelation(const ScalarImage& image) : reach_(0.46 * dvec2(image.width, image.height)) {
        const auto taper = [](int i, int count) {
            return std::min(static_cast<float>(std::min(i + 1, count - i)) * 16 / static_cast<float>(count), 1.0F);
        };
        ScalarImage window(image.width * 3 / 2, image.height * 3 / 2);
        ScalarImage padded = window;
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x < image.width; ++x) {
                window.at(x, y) = taper(x, image.width) * taper(y, image.height);
                padded.at(x, y) = window.at(x, y) * image.at(x, y);
            }
        }
        values_ = evened(powerOf(padded), image.width).inverse();
        const ScalarImage overlap = powerOf(window).inverse();
        const float unit = overlap.values[0] / (values_.values[0] + 1e-30F);
        for (std::size_t i = 0; i < overlap.values.size(); ++i)
            values_.values[i] *= unit / std::max(overlap.values[i], 1e-3F);
    }

    bool reaches(dvec2 lag) const { return std::abs(lag.x) < reach_.x && std::abs(lag.y) < reach_.y; }

    double operator()(dvec2 lag) const {
        const glm::ivec2 low(floor(lag));
        const dvec2 t = lag - dvec2(low);
        return std::lerp(std::lerp(at(low.x, low.y), at(low.x + 1, low.y), t.x),
                         std::lerp(at(low.x, low.y + 1), at(low.x + 1, low.y + 1), t.x), t.y);
    }

    double highestAround(dvec2 lag, int reach) const {
        const glm::ivec2 centre(round(lag));
        double highest = -1;
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x)
                highest = std::max(highest, at(centre.x + x, centre.y + y));
        }
        return highest;
    }

    /// The lags of its highest peaks, with a leaning to the short ones.
    std::vector<dvec2> peaks() const {
        std::vector<dvec2> lags;
        for (int y = 0; y < reach_.y; ++y) {
            for (int x = y == 0 ? 0 : -static_cast<int>(reach_.x); x < reach_.x; ++x) {
                if (x * x + y * y > 9 && at(x, y) > 0.02 && at(x, y) >= highestAround({x, y}, 2))
                    lags.emplace_back(x, y);
            }
        }
        std::ranges::stable_sort(lags, std::greater{},
                                 [&](dvec2 lag) { return (*this)(lag) / std::pow(length(lag), 0.25); });
        lags.resize(std::min<std::size_t>(lags.size(), 24));
        return lags;
    }

private:
    double at(int x, int y) const {
        return values_.at((x + values_.width) % values_.width, (y + values_.height) % values_.height);
    }

    static Transform powerOf(const ScalarImage& image) {
        Transform transform(image);
        for (std::complex<float>& value : transform.values)
            value = std::norm(value);
        return transform;
    }

    static Transform evened(Transform power, int width) {
        constexpr std::size_t directions = 12;
        const auto forEachBin = [&](auto visit) {
            for (int y = -(power.height - 1) / 2; y <= power.height / 2; ++y) {
                for (int x = 0; x <= power.width / 2; ++x) {
                    const dvec2 frequency = dvec2(x, y) / dvec2(power.width, power.height) * static_cast<double>(width);
                    const double turn = std::atan2(frequency.y, frequency.x) / std::numbers::pi + 1;
                    visit(power(x, y), length(frequency),
                          static_cast<std::size_t>(std::lround(turn * directions)) % directions);
                }
            }
        };
        std::array<double, directions> energies{};
        forEachBin([&](std::complex<float>& value, double cycles, std::size_t direction) {
            // It rises with the frequency, between what cannot repeat and what is mere grain.
            value *=
                static_cast<float>(std::pow(cycles, 5) / (std::pow(cycles, 4) + 39) / (1 + std::pow(cycles / 48, 2)));
            for (const std::size_t near : {directions - 1, std::size_t{0}, std::size_t{1}})
                energies[(direction + near) % directions] += value.real() * (near == 0 ? 1 : 0.25);
        });
        const double most = std::ranges::max(energies) + 1e-30;
        forEachBin([&](std::complex<float>& value, double /*cycles*/, std::size_t direction) {
            value *= static_cast<float>(std::pow(energies[direction] / most + 0.05, -0.8));
        });
        return power;
    }

    ScalarImage values_;
    dvec2 reach_;
};

/// How much more alike an image is at the three shortest steps of a lattice than halfway along them.
double evidenceFor(const Autocorrelation& autocorrelation, dvec2 a, dvec2 b) {
    const dvec2 c = dot(a, b) > 0 ? a - b : a + b;
    if (!autocorrelation.reaches(c) || std::abs(determinant(glm::dmat2(normalize(a), normalize(b)))) < 0.45)
        return 0;
    const std::array whole{autocorrelation(a), autocorrelation(b), autocorrelation.highestAround(c, 1)};
    const double halfway = autocorrelation(a * 0.5) + autocorrelation(b * 0.5) + autocorrelation(c * 0.5);
    return std::ranges::min(whole) / 2 + (whole[0] + whole[1] + whole[2]) / 6 - std::max(halfway, 0.0) / 3;
}

/// Nudges the steps until their multiples meet the further peaks too.
glm::dmat2 sharpened(const Autocorrelation& autocorrelation, glm::dmat2 steps) {
    for (int round = 0; round < 24; ++round) {
        const int order = 1 + round / 4;
        const auto total = [&](const glm::dmat2& trial) {
            double sum = 0;
            for (int m = 0; m <= order; ++m) {
                for (int n = m == 0 ? 1 : -order; n <= order; ++n)
                    sum += autocorrelation.reaches(steps * dvec2(m, n)) ? autocorrelation(trial * dvec2(m, n)) : 0;
            }
            return sum;
        };
        glm::dmat2 best = steps;
        double most = total(best);
        for (int moves = 0; moves < 81; ++moves) {
            const glm::dmat2 trial =
                steps +
                glm::dmat2(moves % 3 - 1, moves / 3 % 3 - 1, moves / 9 % 3 - 1, moves / 27 - 1) * (0.25 / order);
            if (const double sum = total(trial); sum > most)
                std::tie(most, best) = std::tie(sum, trial);
        }
        steps = best;
    }
    return steps;
}

} // namespace

std::optional<Lattice> latticeByAutocorrelation(const ScalarImage& image) {
    const int factor = std::clamp((std::max(image.width, image.height) + 64) / 256, 1,
                                  std::max(1, std::min(image.width, image.height) / 32));
    const Autocorrelation autocorrelation(shrunk(image, factor));
    const std::vector<dvec2> lags = autocorrelation.peaks();
    glm::dmat2 best(1);
    double bestMerit = 0;
    double evidence = 0;
    for (std::size_t i = 0; i < lags.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const double own = evidenceFor(autocorrelation, lags[i], lags[j]);
            const glm::dmat2 steps(lags[i], lags[j]);
            if (const double merit = own * std::pow(std::abs(determinant(steps)) + 1, -0.1); merit > bestMerit)
                std::tie(bestMerit, best, evidence) = std::tie(merit, steps, own);
        }
    }
    if (evidence <= 0)
        return std::nullopt;
    const glm::dmat2 frequencies =
        transpose(inverse(sharpened(autocorrelation, best))) * (static_cast<double>(image.width) / factor);
    return Lattice{frequencies[0], frequencies[1], evidence};
}

} // namespace loom::fit
