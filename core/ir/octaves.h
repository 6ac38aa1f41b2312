#pragma once

#include "core/ir/evaluator.h"
#include "core/limits.h"

#include <cmath>

namespace loom::ir {

/// The octaves of a sum are numbered from (outer · octaveStride) mod octaveCycle, where `outer` is the number of the
/// octave that the sum itself lies in. Single precision holds all such numbers exactly.
inline constexpr float octaveStride = limits::octaves + 1;
inline constexpr float octaveCycle = 65536;

inline float firstOctaveWithin(float outer) {
    return std::fmod(outer * octaveStride, octaveCycle);
}

/// Calls `visit(point, weight)` for each octave of a sum at `point`: the definition of ops::sum.
template <typename Visit>
void forEachOctave(const Point& point, float octaves, float lacunarity, float gain, Visit visit) {
    float frequency = 1;
    float weight = 1;
    for (int i = 0; static_cast<float>(i) < octaves; ++i) {
        const auto index = static_cast<float>(i);
        const Data& p = point.position;
        visit(Point{{p[0] * frequency, p[1] * frequency, p[2] * frequency},
                    point.time,
                    firstOctaveWithin(point.octave) + index,
                    point.period * frequency},
              weight * std::fmin(octaves - index, 1.0F));
        frequency *= lacunarity;
        weight *= gain;
    }
}

} // namespace loom::ir
