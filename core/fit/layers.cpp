#include "core/fit/model.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <future>
#include <numeric>
#include <utility>

namespace loom::fit {
namespace {

glm::vec3 linear(glm::vec3 encoded) {
    const auto one = [](float value) { return srgbToLinear(std::clamp(value, 0.004F, 1.0F)); };
    return {one(encoded.r), one(encoded.g), one(encoded.b)};
}

/// Takes away the stop that its neighbours best stand in for, until `count` are left. So the stops gather where a
/// histogram has a gap.
std::vector<std::size_t> mostTelling(const std::vector<float>& scores, const std::vector<glm::vec3>& colors,
                                     std::size_t count) {
    std::vector<std::size_t> kept(scores.size());
    std::iota(kept.begin(), kept.end(), 0);
    const auto errorBetween = [&](std::size_t from, std::size_t to) {
        double error = 0;
        for (std::size_t i = from + 1; i < to; ++i) {
            const float fraction = (scores[i] - scores[from]) / (scores[to] - scores[from]);
            const glm::vec3 gap = sqrt(mix(colors[from], colors[to], fraction)) - sqrt(colors[i]);
            error += (dot(gap, gap) + 1e-6) * std::exp(-scores[i] * scores[i] / 4);
        }
        return error;
    };
    while (kept.size() > count) {
        std::vector<double> losses;
        for (std::size_t i = 1; i + 1 < kept.size(); ++i)
            losses.push_back(errorBetween(kept[i - 1], kept[i + 1]) - errorBetween(kept[i - 1], kept[i]) -
                             errorBetween(kept[i], kept[i + 1]));
        kept.erase(kept.begin() + 1 + (std::ranges::min_element(losses) - losses.begin()));
    }
    return kept;
}

/// Sets a ramp that turns a Gaussian into the histogram along an axis. Each stop is the mean of the colours of its
/// rank, which lets the first ramp follow colours that lie on a curve.
void matchRanks(Component& component, std::vector<glm::vec3> sample, glm::vec3 axis, std::size_t stops) {
    constexpr float step = 0.125F;
    std::ranges::stable_sort(sample, {}, [&](glm::vec3 color) { return dot(color, axis); });
    const auto ranked = [&](float score) {
        return sample.begin() +
               static_cast<std::ptrdiff_t>(fractionBelow(score) * static_cast<double>(sample.size() - 1));
    };
    std::vector<float> scores;
    std::vector<glm::vec3> colors;
    for (int i = -24; i <= 24; ++i) {
        const float score = scores.emplace_back(static_cast<float>(i) * step);
        const auto first = ranked(score - step / 2);
        const auto last = ranked(score + step / 2) + 1;
        colors.push_back(linear(std::accumulate(first, last, glm::vec3(0)) / static_cast<float>(last - first)));
    }
    for (const std::size_t i : mostTelling(scores, colors, stops)) {
        component.places.push_back(scores[i] * static_cast<float>(fieldDeviation));
        component.colors.push_back(colors[i]);
    }
}

/// Sorts the values of an image into equal steps between the least and the greatest.
class Steps {
public:
    Steps(const ScalarImage& image, std::size_t count) : last_(static_cast<float>(count - 1)) {
        const auto [least, most] = std::ranges::minmax(image.values);
        least_ = least;
        rate_ = last_ / (most - least + 1e-9F);
    }

    std::size_t operator()(float value) const {
        return static_cast<std::size_t>(std::min((value - least_) * rate_ + 0.5F, last_));
    }

private:
    float last_;
    float least_ = 0;
    float rate_ = 0;
};

/// What is left of the colours once their mean for each value of `tone`, their part along `axis`, is taken away.
Colors lessTheirTone(Colors colors, const ScalarImage& tone, glm::vec3 axis, const ScalarImage& mask) {
    constexpr std::size_t count = 64;
    const Steps stepOf(tone, count);
    std::vector<glm::dvec4> sums(count, {0, 0, 0, 1e-9});
    for (std::size_t i = 0; i < mask.values.size(); ++i) {
        if (mask.values[i] > 0)
            sums[stepOf(tone.values[i])] +=
                glm::dvec4(colors[0].values[i], colors[1].values[i], colors[2].values[i], 1);
    }
    for (glm::dvec4& sum : sums)
        sum /= sum.w;
    for (std::size_t i = 0; i < mask.values.size(); ++i) {
        glm::vec3 mean(sums[stepOf(tone.values[i])]);
        mean += axis * (tone.values[i] - dot(axis, mean));
        for (int channel = 0; channel < 3; ++channel)
            colors[channel].values[i] -= mean[channel];
    }
    return colors;
}

/// Each value becomes that of a Gaussian with the same rank, which is what a ramp will turn back.
ScalarImage madeGaussian(ScalarImage image, const ScalarImage& mask) {
    constexpr std::size_t count = 1024;
    const Steps stepOf(image, count);
    std::vector<double> counts(count);
    for (std::size_t i = 0; i < image.values.size(); ++i)
        counts[stepOf(image.values[i])] += mask.values[i];
    const double total = std::accumulate(counts.begin(), counts.end(), 1.0);
    std::vector<float> scores;
    double below = 0.5;
    for (const double each : counts) {
        scores.push_back(static_cast<float>(scoreWithFractionBelow((below + each / 2) / total)));
        below += each;
    }
    for (float& value : image.values)
        value = scores[stepOf(value)];
    return image;
}

/// Carries the slow changes of a centred image across the holes of its mask, whose outlines would otherwise count as
/// detail. What detail is left counts for the holes too.
ScalarImage withHolesFilled(ScalarImage image, const ScalarImage& mask) {
    const double fraction =
        std::accumulate(mask.values.begin(), mask.values.end(), 0.0) / static_cast<double>(mask.values.size());
    if (fraction > 0.999)
        return image;
    const int factor = std::max(1, std::min(image.width, image.height) / 256);
    const ScalarImage sums = blurred(shrunk(image, factor), 3);
    const ScalarImage weights = blurred(shrunk(mask, factor), 3);
    const auto gain = static_cast<float>(1 / std::sqrt(fraction));
    for (int y = 0; y < image.height; ++y) {
        const int row = std::min(y / factor, sums.height - 1);
        for (int x = 0; x < image.width; ++x) {
            const int column = std::min(x / factor, sums.width - 1);
            const float slow = sums.at(column, row) / (weights.at(column, row) + 0.02F);
            image.at(x, y) = slow + (image.at(x, y) - slow) * mask.at(x, y) * gain;
        }
    }
    return image;
}

} // namespace

Spectrum2D noiseSpectrumOf(const ScalarImage& image, const ScalarImage& mask) {
    Spectrum2D spectrum = spectrumOf(withHolesFilled(centred(madeGaussian(image, mask), mask), mask),
                                     std::max(image.width, image.height) / 2);
    const int middle = spectrum.size / 2;
    const auto bin = [&](int x, int y) -> double& {
        return spectrum.energies[(y + middle) * spectrum.size + x + middle];
    };
    const double moved = std::exchange(bin(0, 0), 0) / 8;
    for (int i = 0; i < 9; ++i)
        bin(i % 3 - 1, i / 3 - 1) += i == 4 ? 0 : moved;
    return spectrum;
}

Layer layerOf(const Colors& colors, const ScalarImage& mask, std::size_t budget, const Measure& measure) {
    constexpr std::size_t samples = 1U << 14U;
    const ColorAxes principal = colorAxesOf(colors, mask);
    Layer layer;
    layer.components.reserve(3);
    std::vector<std::future<void>> measuring;
    std::vector<double> claims;
    const auto add = [&](ScalarImage image, glm::vec3 colorAxis) -> Component& {
        Component& component = layer.components.emplace_back();
        claims.push_back(std::pow(length(colorAxis) + std::abs(dot(colorAxis, luminance)), 0.7) + 1e-9);
        measuring.push_back(std::async(
            std::launch::async, [&, image = std::move(image), rank = measuring.size(), field = &component.field] {
                if (measure)
                    measure(*field, centred(image, mask), rank);
                else
                    field->spectrum = noiseSpectrumOf(image, mask);
            }));
        return component;
    };
    const ScalarImage tone = along(colors, principal.axes[0]);
    matchRanks(add(tone, principal.axes[0] * principal.deviations[0]), sampleOf(colors, mask, samples),
               principal.axes[0], 10);

    // The other two need only supply what the first ramp does not.
    const Colors rest = lessTheirTone(colors, tone, principal.axes[0], mask);
    const ColorAxes lesser = colorAxesOf(rest, mask);
    for (int rank = 0; rank < 2 && lesser.deviations[rank] > faintest; ++rank) {
        const glm::vec3 axis = lesser.axes[rank];
        Component& component = add(along(rest, axis), axis * lesser.deviations[rank]);
        std::vector<glm::vec3> tints = sampleOf(rest, mask, samples);
        for (glm::vec3& tint : tints)
            tint = principal.mean + axis * dot(tint, axis);
        matchRanks(component, tints, axis, 6);
        for (glm::vec3& tint : component.colors)
            tint /= linear(principal.mean);
    }
    const double perClaim = static_cast<double>(budget) / std::accumulate(claims.begin(), claims.end(), 0.0);
    for (std::size_t rank = 0; rank < claims.size(); ++rank) {
        measuring[rank].get();
        layer.components[rank].field.budget =
            std::max<std::size_t>(static_cast<std::size_t>(claims[rank] * perClaim), 4);
    }
    return layer;
}

} // namespace loom::fit
