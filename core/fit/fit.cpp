#include "core/base/error.h"
#include "core/fit/errors.h"
#include "core/fit/fitted_graph.h"

#include <algorithm>

namespace loom {
namespace {

using namespace fit;

/// The kernels of a whole material, which set its cost. A cosine costs about a third of one.
constexpr std::size_t kernelBudget = 90;
constexpr std::array<std::size_t, 3> cosineBudgets{110, 40, 0};
constexpr std::size_t regularKernelBudget = 48;

/// From here on the automatic mode takes two groups of colours for layers. One Gaussian, halved, has 0.64.
constexpr double layeredSeparation = 0.74;

/// A photo runs from the top, and an image from the bottom.
template <typename Read>
ScalarImage planeOf(const Photo& photo, Read read) {
    ScalarImage image(photo.width, photo.height);
    for (int y = 0; y < photo.height; ++y) {
        for (int x = 0; x < photo.width; ++x)
            image.at(x, y) = read(static_cast<std::size_t>(photo.height - 1 - y) * photo.width + x);
    }
    return image;
}

Colors colorsOf(const Photo& photo) {
    Colors colors;
    for (std::size_t channel = 0; channel < colors.size(); ++channel)
        colors[channel] = planeOf(photo, [&](std::size_t i) { return photo.pixels[i][channel]; });
    return colors;
}

ScalarImage maskOf(const Photo& photo) {
    return planeOf(photo, [&](std::size_t i) { return photo.solid.empty() || photo.solid[i] ? 1.0F : 0.0F; });
}

/// Fades an image out at the edges of a pattern. What is left there comes of edges that stray, and as a noise it would
/// be smeared over the faces too.
ScalarImage awayFromEdges(ScalarImage image, const ScalarImage& pattern) {
    ScalarImage steepness(pattern.width, pattern.height);
    double mean = 1e-20;
    for (int y = 1; y < pattern.height; ++y) {
        for (int x = 1; x < pattern.width; ++x) {
            const glm::vec2 slope = pattern.at(x, y) - glm::vec2(pattern.at(x - 1, y), pattern.at(x, y - 1));
            steepness.at(x, y) = slope.x * slope.x + slope.y * slope.y;
            mean += steepness.at(x, y) / static_cast<double>(pattern.values.size());
        }
    }
    steepness = blurred(std::move(steepness), pattern.width / 200 + 1);
    for (std::size_t i = 0; i < image.values.size(); ++i)
        image.values[i] /= static_cast<float>(1 + 2 * steepness.values[i] / mean);
    return image;
}

/// Gives a field the spectrum of what its regular part leaves, and scales the two together.
void perturb(RandomField& field, Regular regular, double gain, const ScalarImage& mask) {
    const double ofPattern = covarianceOf(regular.picture, regular.picture, mask) * gain * gain;
    const double ofRest = std::max(covarianceOf(regular.rest, regular.rest, mask), 0.0);
    const double scale = fieldDeviation / std::sqrt(ofPattern + ofRest + 1e-12);
    field.spectrum = noiseSpectrumOf(awayFromEdges(std::move(regular.rest), regular.picture), mask);
    field.noise = std::sqrt(ofRest) * scale;
    field.regularGain = gain * scale;
    field.regular = std::move(regular);
}

/// The pattern counts for as much of the tone as it explains, and at least enough to be seen.
void perturbDrawing(RandomField& field, const ScalarImage& drawing, const ScalarImage& tone, const ScalarImage& mask) {
    const double variance = covarianceOf(drawing, drawing, mask);
    if (!(variance > 1e-10))
        throw Error("the pattern is the same all over the photo; draw a shape that covers a part of it");
    const double explained = covarianceOf(drawing, tone, mask) / variance;
    const double least = 0.5 * std::sqrt(covarianceOf(tone, tone, mask) / variance);
    Regular regular{.picture = centred(drawing, mask), .rest = tone};
    for (std::size_t i = 0; i < tone.values.size(); ++i)
        regular.rest.values[i] -= static_cast<float>(explained) * regular.picture.values[i];
    perturb(field, std::move(regular), std::copysign(std::max(std::abs(explained), least), explained), mask);
}

/// Takes off one layer after another, each time the more even part of what is left. They are listed from the bottom.
Model layersOf(const Colors& colors, Split split, std::size_t count, const Progress& progress) {
    const std::size_t fraction = 2 * kernelBudget / (3 * count - 1);
    Model model;
    while (true) {
        progress(static_cast<double>(model.size()) / static_cast<double>(count));
        split.top.mask.budget = fraction / 2;
        split.top.components = layerOf(colors, split.covered, fraction).components;
        model.push_back(std::move(split.top));
        std::optional<Split> next = model.size() + 1 < count ? splitByColor(colors, split.rest) : std::nullopt;
        if (!next)
            break;
        split = std::move(*next);
    }
    model.push_back(layerOf(colors, split.rest, fraction));
    std::ranges::reverse(model);
    return model;
}

std::pair<Model, FitMode> modelOf(const Photo& photo, const Colors& colors, const ScalarImage& mask,
                                  const FitOptions& options, const Progress& progress) {
    const bool automatic = options.mode == FitMode::Automatic;
    if (automatic || options.mode == FitMode::Regular || options.pattern) {
        const ScalarImage tone = centred(along(colors, colorAxesOf(colors, mask).axes[0]), mask);
        if (options.pattern) {
            Model model{layerOf(colors, mask, kernelBudget)};
            const ScalarImage drawing = planeOf(photo, [&](std::size_t i) { return options.pattern->picture.at(i); });
            perturbDrawing(model[0].components[0].field, drawing, tone, mask);
            return {std::move(model), FitMode::Regular};
        }
        const std::optional<Lattice> lattice = findLattice(tone);
        progress(0.2);
        if (lattice && (!automatic || lattice->fraction >= regularFraction)) {
            const Repeats repeats = repeatsOf(tone, mask, *lattice);
            progress(0.6);
            const auto measure = [&](RandomField& field, const ScalarImage& image, std::size_t rank) {
                Regular regular = regularPartOf(image, mask, repeats, cosineBudgets.at(rank), options.tile);
                const double fraction =
                    covarianceOf(regular.picture, regular.picture, mask) / covarianceOf(image, image, mask);
                if (!regular.cosines.empty() && (rank == 0 || fraction >= regularFraction))
                    perturb(field, std::move(regular), 1, mask);
                else
                    field.spectrum = noiseSpectrumOf(image, mask);
            };
            return {{layerOf(colors, mask, regularKernelBudget, measure)}, FitMode::Regular};
        }
        if (!automatic)
            throw Error(DiagnosticCode::NoPatternFound,
                        "nothing repeats at least three times across the photo; crop it less, or try another mode");
    }
    if (automatic || options.mode == FitMode::Layered) {
        std::optional<Split> split = splitByColor(colors, mask);
        if (split && (!automatic || split->separation >= layeredSeparation)) {
            const auto count = static_cast<std::size_t>(automatic ? 2 : std::clamp(options.layers, 2, 4));
            return {layersOf(colors, std::move(*split), count, progress.part(0.3, 1)), FitMode::Layered};
        }
        if (!automatic)
            throw Error(DiagnosticCode::NoPatternFound,
                        "the photo's colours do not fall into two groups; try another mode");
    }
    progress(0.5);
    return {{layerOf(colors, mask, kernelBudget)}, FitMode::Noise};
}

} // namespace

Fit fitPhoto(const Photo& photo, const FitOptions& options, const Progress& progress) {
    const Colors colors = colorsOf(photo);
    const ScalarImage mask = maskOf(photo);
    progress(0);
    auto [model, mode] = modelOf(photo, colors, mask, options, progress.part(0, 0.4));
    matchPhoto(model, colors, mask, progress.part(0.4, 0.9));
    progress(0.9);
    return {graphOf(model, options, progress.part(0.9, 1)), mode};
}

FitErrors errorsOf(const Photo& photo, const Photo& result) {
    return errorsOf(colorsOf(photo), maskOf(photo), colorsOf(result), maskOf(result));
}

} // namespace loom
