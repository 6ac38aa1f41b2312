#pragma once

#include "core/base/color.h"

// Oklab (Ottosson 2020) is a linear map to the responses of the eye's three cones, a cube root, and another linear map.
namespace loom::oklab {

/// By rows.
using Matrix = std::array<Vector, 3>;

inline constexpr Matrix conesOfColor{{{0.4122214708, 0.5363325363, 0.0514459929},
                                      {0.2119034982, 0.6806995451, 0.1073969566},
                                      {0.0883024619, 0.2817188376, 0.6299787005}}};
inline constexpr Matrix colorOfCones{{{4.0767416621, -3.3077115913, 0.2309699292},
                                      {-1.2684380046, 2.6097574011, -0.3413193965},
                                      {-0.0041960863, -0.7034186147, 1.7076147010}}};
inline constexpr Matrix labOfRoots{{{0.2104542553, 0.7936177850, -0.0040720468},
                                    {1.9779984951, -2.4285922050, 0.4505937099},
                                    {0.0259040371, 0.7827717662, -0.8086757660}}};
inline constexpr Matrix rootsOfLab{
    {{1, 0.3963377774, 0.2158037573}, {1, -0.1055613458, -0.0638541728}, {1, -0.0894841775, -1.2914855480}}};

constexpr Vector times(const Matrix& matrix, const Vector& vector) {
    const auto row = [&](const Vector& r) { return r[0] * vector[0] + r[1] * vector[1] + r[2] * vector[2]; };
    return {row(matrix[0]), row(matrix[1]), row(matrix[2])};
}

} // namespace loom::oklab
