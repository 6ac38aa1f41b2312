#pragma once

#include "core/base/progress.h"
#include "core/fit/color_axes.h"
#include "core/fit/regular.h"

// A material while it is being fitted. It has the same parts as the graph that it becomes.
namespace loom::fit {

/// Fields have this deviation, like the other noises.
inline constexpr double fieldDeviation = 0.25;

/// A random scalar, which may stand on a regular part.
struct Field {
    Spectrum2D spectrum;           ///< Of its noise. Only the shape counts.
    double noise = fieldDeviation; ///< The deviation of that.
    std::size_t budget = 0;        ///< Of kernels.
    std::optional<Regular> regular;
    double regularGain = 0;
    Plane sample; ///< A picture of the whole field, from matchPhoto().
};

/// One principal component of the colours: a field, and a ramp in linear light.
struct Component {
    Field field;
    std::vector<float> places;
    std::vector<glm::vec3> colors;
};

/// The first component's ramp gives the colour, and those of the others tint it.
struct Layer {
    std::vector<Component> components;
    /// For each layer but the first: it covers those before it where this field passes the threshold.
    Field mask;
    double threshold = 0;
    double softness = 0; ///< The blend runs this far to either side.
};

using Model = std::vector<Layer>;

/// The spectrum to give the noise for a plane, once its histogram is made a bell. A photo says little of what is larger
/// than half of itself, so the energy of that moves up to the lowest frequencies that it does show.
Spectrum2D noiseSpectrumOf(const Plane& plane, const Plane& mask);

/// Gives a component's field its spectrum, and perhaps a regular part, from a centred plane. Any thread may call it.
using Measure = std::function<void(Field& field, const Plane& plane, std::size_t rank)>;

/// The components of the colours under the mask, with their spectra and a first guess at their ramps.
Layer layerOf(const Colors& colors, const Plane& mask, std::size_t budget, const Measure& measure = {});

/// Two parts of a region that differ in colour.
struct Split {
    Layer top;     ///< With only its mask set.
    Plane covered; ///< The mask of the more even part.
    Plane rest;
    double separation = 0; ///< The share of the variance along the line between them that the split accounts for.
};

/// None if one part would be too small to fit.
std::optional<Split> splitByColor(const Colors& colors, const Plane& mask);

/// Draws the model, compares it with the photo and corrects it, several times over: the ramps by the histogram along
/// each principal axis, and the noises by the spectrum of the luminance, which ramps and blends both bend.
void matchPhoto(Model& model, const Colors& colors, const Plane& mask, const Progress& progress);

} // namespace loom::fit
