#include "core/fit/model.h"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace loom::fit {
namespace {

/// The two means that part some colours best, starting from either side of their longest axis.
std::array<glm::vec3, 2> twoMeans(const std::vector<glm::vec3>& colors, glm::vec3 mean, glm::vec3 reach, double& loss) {
    std::array<glm::vec3, 2> means{mean - reach, mean + reach};
    for (int round = 0; round < 16; ++round) {
        std::array<glm::vec3, 2> sums{means};
        std::array<float, 2> counts{1, 1};
        loss = 0;
        for (const glm::vec3 color : colors) {
            const std::size_t side = distance(color, means[1]) < distance(color, means[0]) ? 1 : 0;
            sums[side] += color;
            counts[side] += 1;
            loss += dot(color - means[side], color - means[side]);
        }
        means = {sums[0] / counts[0], sums[1] / counts[1]};
    }
    return means;
}

} // namespace

std::optional<Split> splitByColor(const Colors& colors, const ScalarImage& mask) {
    constexpr double leastFraction = 0.02;
    constexpr double leastPixels = 200;
    // The finest grain belongs to the layers, and not to their outline.
    const int grain = std::max(colors[0].width, colors[0].height) > 400 ? 1 : 0;
    const Colors soft{blurred(colors[0], grain), blurred(colors[1], grain), blurred(colors[2], grain)};
    const ColorAxes principal = colorAxesOf(soft, mask);
    const std::vector<glm::vec3> sample = sampleOf(soft, mask, 1U << 13U);
    std::array<glm::vec3, 2> means{};
    double least = HUGE_VAL;
    for (const int rank : {0, 1}) {
        double loss = 0;
        const auto found = twoMeans(sample, principal.mean, principal.axes[rank] * principal.deviations[rank], loss);
        if (loss < least)
            std::tie(least, means) = std::tie(loss, found);
    }
    if (distance(means[0], means[1]) < 2 * faintest)
        return std::nullopt;

    const glm::vec3 axis = normalize(means[1] - means[0]);
    const ScalarImage leaning = along(soft, axis);
    const float border = dot(axis, means[0] + means[1]) / 2;
    Split split;
    split.covered = split.rest = mask;
    for (std::size_t i = 0; i < mask.values.size(); ++i)
        (leaning.values[i] > border ? split.rest : split.covered).values[i] = 0;
    const double fraction = meanOf(split.covered, mask);
    const double pixels = std::accumulate(mask.values.begin(), mask.values.end(), 0.0);
    if (std::min(fraction, 1 - fraction) < std::max(leastFraction, leastPixels / pixels))
        return std::nullopt;
    const double ofCovered = covarianceOf(leaning, leaning, split.covered) * fraction;
    const double ofRest = covarianceOf(leaning, leaning, split.rest) * (1 - fraction);
    split.separation = 1 - (ofCovered + ofRest) / covarianceOf(leaning, leaning, mask);
    if (ofCovered > ofRest)
        std::swap(split.covered, split.rest);
    split.top.mask.spectrum = noiseSpectrumOf(leaning, mask);
    split.top.threshold = fieldDeviation * scoreWithFractionBelow(meanOf(split.rest, mask));
    // Parts that run into each other blend over a wider band.
    split.top.softness = fieldDeviation * std::clamp(3 * (0.95 - split.separation), 0.05, 0.8);
    return split;
}

} // namespace loom::fit
