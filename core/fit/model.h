#pragma once

#include "core/base/progress.h"
#include "core/fit/color_axes.h"
#include "core/fit/regular.h"

// A material while it is being fitted. It has the same parts as the graph that it becomes.
namespace loom::fit {

/// The standard deviation of a fitted field, which is that of the other noise nodes.
inline constexpr double fieldDeviation = 0.25;

/// A scalar field: a Gaussian noise with a given spectrum, and perhaps a periodic part added to it.
struct RandomField {
    Spectrum2D spectrum;           ///< Of its noise. Only the shape counts.
    double noise = fieldDeviation; ///< The standard deviation of its noise.
    std::size_t budget = 0;        ///< The most kernels that its noise may use.
    std::optional<Regular> regular;
    double regularGain = 0;
    ScalarImage sample; ///< A picture of the whole field, from matchPhoto().
};

/// One principal component of the colours: a field, and a ramp in linear light.
struct Component {
    RandomField field;
    std::vector<float> places;
    std::vector<glm::vec3> colors;
};

/// The first component's ramp gives the colour, and those of the others tint it.
struct Layer {
    std::vector<Component> components;
    /// For each layer but the first: it covers those before it where this field passes the threshold.
    RandomField mask;
    double threshold = 0;
    double softness = 0; ///< The blend runs this far to either side.
};

using Model = std::vector<Layer>;

/// The spectrum for a noise that imitates an image, measured after making the image's histogram Gaussian. A photo says
/// little about features larger than half its size, so their energy is moved to the lowest frequencies that it does
/// show.
Spectrum2D noiseSpectrumOf(const ScalarImage& image, const ScalarImage& mask);

/// Gives a component's field its spectrum, and perhaps a regular part, from a centred image. Any thread may call it.
using Measure = std::function<void(RandomField& field, const ScalarImage& image, std::size_t rank)>;

/// The components of the colours under the mask, with their spectra and a first guess at their ramps.
Layer layerOf(const Colors& colors, const ScalarImage& mask, std::size_t budget, const Measure& measure = {});

/// Two parts of a region that differ in colour.
struct Split {
    Layer top;           ///< With only its mask set.
    ScalarImage covered; ///< The mask of the more even part.
    ScalarImage rest;
    double separation = 0; ///< The fraction of the variance along the line between them that the split accounts for.
};

/// Divides the pixels under the mask into two clusters of colour. Nothing if one would be too small to fit.
std::optional<Split> splitByColor(const Colors& colors, const ScalarImage& mask);

/// Refines the model in several iterations, each of which draws it and compares it with the photo. The ramps are
/// corrected by the histogram along each principal axis, and the noises by the spectrum of the luminance, which ramps
/// and blends distort.
void matchPhoto(Model& model, const Colors& colors, const ScalarImage& mask, const Progress& progress);

} // namespace loom::fit
