#pragma once

#include "core/base/limits.h"
#include "core/ir/ops.h"
#include "core/ir/point.h"

#include <cmath>

namespace loom::ir {

/// The octaves of a sum are numbered from (outer · octaveStride) mod octaveCycle, where `outer` is the number of the
/// octave that the sum itself lies in. Single precision holds all such numbers exactly.
inline constexpr float octaveStride = limits::octaves + 1;
inline constexpr float octaveCycle = 65536;

/// A sum ends before an octave whose frequency or weight passes this, since the filter must still square them.
inline constexpr float largestFactor = 1.5e15F;

inline float firstOctaveWithin(float outer) {
    return std::fmod(outer * octaveStride, octaveCycle);
}

/// Calls `visit(point, weight)` for each octave of a sum at `point`: the definition of Opcode::Sum. `settings` are its
/// operands after the source.
template <typename Visit>
void forEachOctave(const Point& point, std::span<const Data> settings, Visit visit) {
    const auto setting = [&](std::size_t operand) { return settings[operand - SumOctaves]; };
    const float octaves = setting(SumOctaves)[0];
    const auto first = static_cast<int>(setting(SumFirstOctave)[0]);
    float frequency = 1;
    float power = 1;
    for (int i = -first; static_cast<float>(i) < octaves; ++i) {
        if (std::fmax(std::abs(frequency), std::abs(power)) > largestFactor)
            return;
        const Data& p = point.position;
        if (i >= 0) {
            visit(Point{{p[0] * frequency, p[1] * frequency, p[2] * frequency},
                        point.time,
                        firstOctaveWithin(point.octave) + static_cast<float>(first + i),
                        point.period * frequency},
                  power * std::fmin(octaves - static_cast<float>(i), 1.0F) * setting(SumWeights + i / 4)[i % 4]);
        }
        frequency *= setting(SumLacunarity)[0];
        power *= setting(SumGain)[0];
    }
}

} // namespace loom::ir
