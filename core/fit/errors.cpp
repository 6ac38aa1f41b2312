#include "core/fit/errors.h"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numbers>

namespace loom::fit {
namespace {

constexpr std::size_t octaves = 7;
constexpr std::size_t directions = 8;

std::array<double, octaves * directions> fractionsOf(const Colors& colors, const ScalarImage& mask) {
    const Spectrum2D spectrum = spectrumOf(centred(along(colors, luminance), mask), 1 << octaves);
    std::array<double, octaves * directions> fractions{};
    for (int y = -spectrum.size / 2; y < spectrum.size / 2; ++y) {
        for (int x = -spectrum.size / 2; x < spectrum.size / 2; ++x) {
            const auto octave =
                std::min(static_cast<std::size_t>(std::log2(std::max(std::hypot(x, y), 1.0))), octaves - 1);
            const auto direction =
                static_cast<std::size_t>(std::lround((std::atan2(y, x) / std::numbers::pi + 1) * directions));
            fractions[octave == 0 ? 0 : octave * directions + direction % directions] += spectrum.at(x, y);
        }
    }
    return fractions;
}

/// The value along an axis at the middle of each hundredth of the colours.
std::vector<double> percentilesOf(const std::vector<glm::vec3>& colors, glm::vec3 axis) {
    std::vector<float> values(colors.size());
    std::ranges::transform(colors, values.begin(), [&](glm::vec3 color) { return dot(color, axis); });
    std::ranges::sort(values);
    std::vector<double> percentiles;
    for (std::size_t i = 0; i < 100; ++i)
        percentiles.push_back(values[(2 * i + 1) * values.size() / 200]);
    return percentiles;
}

} // namespace

FitErrors errorsOf(const Colors& photo, const ScalarImage& photoMask, const Colors& result,
                   const ScalarImage& resultMask) {
    constexpr float leastDeviation = 3.0F / 255;
    constexpr std::size_t samples = 100'000;
    FitErrors errors;
    const auto wanted = fractionsOf(photo, photoMask);
    const auto got = fractionsOf(result, resultMask);
    for (std::size_t band = 0; band < wanted.size(); ++band)
        errors.spectrum += std::abs(wanted[band] - got[band]) / 2;

    const ColorAxes principal = colorAxesOf(photo, photoMask);
    const std::array colors{sampleOf(photo, photoMask, samples), sampleOf(result, resultMask, samples)};
    for (int rank = 0; rank < 3; ++rank) {
        const std::vector<double> a = percentilesOf(colors[0], principal.axes[rank]);
        const std::vector<double> b = percentilesOf(colors[1], principal.axes[rank]);
        double gap = 0;
        for (std::size_t i = 0; i < a.size(); ++i)
            gap += std::abs(a[i] - b[i]) / static_cast<double>(a.size());
        errors.color = std::max(errors.color, gap / std::max(principal.deviations[rank], leastDeviation));
    }
    return errors;
}

} // namespace loom::fit

loom::Photo loom::photoOf(const Image& image) {
    Photo photo{image.width, image.height};
    const std::vector<std::uint16_t> words = toWords(image);
    const auto level = [&](std::size_t i) { return static_cast<float>(words[i]) / 65535; };
    for (std::size_t i = 0; i < words.size(); i += 4)
        photo.pixels.push_back({level(i), level(i + 1), level(i + 2)});
    return photo;
}
