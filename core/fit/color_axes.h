#pragma once

#include "core/base/color.h"
#include "core/fit/scalar_image.h"

#include <glm/vec3.hpp>

// Principal component analysis of a photo's colours. A fit models each component with a noise of its own.
namespace loom::fit {

/// Red, green and blue in sRGB, from 0 to 1.
using Colors = std::array<ScalarImage, 3>;

inline constexpr glm::vec3 luminance(luminanceWeights[0], luminanceWeights[1], luminanceWeights[2]);

/// A component whose standard deviation is below this, half a level in 255, cannot be seen.
inline constexpr float faintest = 0.5F / 255;

/// The centre of some colours and their principal axes, from the longest. Each axis points towards the brighter end.
struct ColorAxes {
    glm::vec3 mean;
    std::array<glm::vec3, 3> axes;
    glm::vec3 deviations;
};

/// The standard normal distribution function, Φ.
double fractionBelow(double score);
/// Its inverse, Φ⁻¹.
double scoreWithFractionBelow(double fraction);

ColorAxes colorAxesOf(const Colors& colors, const ScalarImage& mask);
/// Each colour projected onto an axis.
ScalarImage along(const Colors& colors, glm::vec3 axis);

/// About this many of the pixels under the mask, evenly spaced.
std::vector<glm::vec3> sampleOf(const Colors& colors, const ScalarImage& mask, std::size_t wanted);

} // namespace loom::fit
