#include "core/render/image.h"

#include "core/graph/color.h"

#include <algorithm>
#include <limits>

namespace loom {
namespace {

/// NaN becomes 0.
float saturated(float value) {
    return value > 0 ? std::min(value, 1.0F) : 0;
}

template <typename Level>
Level nearestLevel(double value) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the value is never negative, and lround() is far slower.
    return static_cast<Level>(value * std::numeric_limits<Level>::max() + 0.5);
}

/// Exact 8-bit sRGB with no pow(). The cells are so narrow that at most one level begins inside each.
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

template <typename Level, typename Srgb>
std::vector<Level> toLevels(const Image& image, Encoding encoding, const Srgb& srgb) {
    std::vector<Level> levels(image.values.size());
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const float value = saturated(image.values[i]);
        levels[i] = encoding == Encoding::Srgb && i % 4 != 3 ? srgb(value) : nearestLevel<Level>(value);
    }
    return levels;
}

} // namespace

std::vector<std::uint8_t> toBytes(const Image& image, Encoding encoding) {
    static const SrgbTable table;
    return toLevels<std::uint8_t>(image, encoding, table);
}

std::vector<std::uint16_t> toWords(const Image& image, Encoding encoding) {
    return toLevels<std::uint16_t>(image, encoding,
                                   [](float value) { return nearestLevel<std::uint16_t>(linearToSrgb(value)); });
}

} // namespace loom
