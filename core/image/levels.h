#pragma once

#include "core/base/color.h"
#include "core/image/image.h"

#include <algorithm>
#include <limits>
#include <span>

// Quantising: from linear floats to the integer levels of a file or a screen.
namespace loom {

/// Clamps to [0, 1]. NaN becomes 0.
inline float saturated(float value) {
    return value > 0 ? std::min(value, 1.0F) : 0;
}

template <typename Level>
Level nearestLevel(double value) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the value is never negative, and lround() is far slower.
    return static_cast<Level>(value * std::numeric_limits<Level>::max() + 0.5);
}

/// Encodes a value from 0 to 1 as 8-bit sRGB by a table, with the same result as pow() and far faster. The table's
/// cells are so narrow that at most one level begins inside each.
class SrgbTable {
public:
    SrgbTable() {
        for (std::size_t cell = 0; cell <= cells; ++cell) {
            levels_.at(cell) = nearestLevel<std::uint8_t>(linearToSrgb(static_cast<double>(cell) / cells));
            nextLevelAt_.at(cell) = static_cast<float>(srgbToLinear((levels_.at(cell) + 0.5) / 255));
        }
    }

    std::uint8_t operator()(float value) const {
        const auto cell = static_cast<unsigned>(value * cells);
        return levels_[cell] + (value >= nextLevelAt_[cell] ? 1 : 0);
    }

private:
    static constexpr std::size_t cells = 4096;
    std::array<std::uint8_t, cells + 1> levels_{};
    std::array<float, cells + 1> nextLevelAt_{};
};

/// Clamps and rounds pixels of `channels` values each. A fourth is alpha, and stays linear.
template <typename Level>
void toLevels(std::span<const float> values, std::size_t channels, Encoding encoding, Level* levels) {
    const auto convert = [&](std::size_t first, std::size_t step, const auto& level) {
        for (std::size_t i = first; i < values.size(); i += step)
            levels[i] = level(saturated(values[i]));
    };
    const auto linear = [](float value) { return nearestLevel<Level>(value); };
    if (encoding == Encoding::Linear)
        return convert(0, 1, linear);
    if constexpr (sizeof(Level) == 1) {
        static const SrgbTable table;
        convert(0, 1, table);
    } else {
        convert(0, 1, [](float value) { return nearestLevel<Level>(linearToSrgb(value)); });
    }
    if (channels == 4)
        convert(3, 4, linear);
}

} // namespace loom
