#pragma once

#include "core/base/color.h"
#include "core/fit/plane.h"

#include <glm/vec3.hpp>

// The statistics of a picture's colours.
namespace loom::fit {

/// Red, green and blue in sRGB, from 0 to 1.
using Colors = std::array<Plane, 3>;

inline constexpr glm::vec3 luminance(luminanceWeights[0], luminanceWeights[1], luminanceWeights[2]);

/// A component that deviates by less than half a level in 255 cannot be seen.
inline constexpr float faintest = 0.5F / 255;

/// The centre of some colours and their principal axes, from the longest. Each axis points towards the brighter end.
struct ColorAxes {
    glm::vec3 mean;
    std::array<glm::vec3, 3> axes;
    glm::vec3 deviations;
};

/// The share of a Gaussian that lies below this multiple of its deviation.
double shareBelow(double score);
/// Its inverse.
double scoreWithShareBelow(double share);

ColorAxes colorAxesOf(const Colors& colors, const Plane& mask);
Plane along(const Colors& colors, glm::vec3 axis);

/// About this many of the pixels under the mask, evenly spread.
std::vector<glm::vec3> sampleOf(const Colors& colors, const Plane& mask, std::size_t wanted);

} // namespace loom::fit
