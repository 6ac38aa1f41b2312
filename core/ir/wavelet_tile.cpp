#include "core/ir/wavelet_tile.h"

#include "core/image/texels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace loom::ir {
namespace {

using Coefficients = std::vector<float>;

/// The first half of the symmetric filter that finds the nearest quadratic spline of half the resolution, and the
/// filter that refines such a spline again (Cook and DeRose 2005).
constexpr std::array analysis{0.000334F,  -0.001528F, 0.000410F,  0.003545F,  -0.000938F, -0.008233F,
                              0.002172F,  0.019120F,  -0.005040F, -0.044412F, 0.011655F,  0.103311F,
                              -0.025936F, -0.243780F, 0.033979F,  0.655340F};
constexpr std::array refinement{0.25F, 0.75F, 0.75F, 0.25F};

/// The 256 levels of a texel cover this many standard deviations each way.
constexpr double reach = 4;

/// A square or a cube that repeats. Its side is a power of two.
struct Grid {
    std::size_t side = 0;
    std::size_t size = 0;

    /// The index that lies `steps` further along the axis with this stride. Steps may have wrapped below zero.
    std::size_t moved(std::size_t index, std::size_t stride, std::size_t steps) const {
        const std::size_t axis = (side - 1) * stride;
        return (index & ~axis) | ((index + steps * stride) & axis);
    }
};

// The standard fixes the generator's numbers, but not what its distributions make of them.
Coefficients gaussianNoise(std::size_t size) {
    std::mt19937 generator; // NOLINT(cert-msc32-c,cert-msc51-cpp): the tile is the same for everyone
    const auto uniform = [&] { return std::ldexp(static_cast<double>(generator()) + 0.5, -32); };
    Coefficients noise(size);
    for (float& value : noise) {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        value = static_cast<float>(radius * std::cos(2 * std::numbers::pi * uniform()));
    }
    return noise;
}

/// What is left after halving the resolution along one axis and doubling it again.
Coefficients coarsened(const Coefficients& fine, const Grid& grid, std::size_t stride) {
    Coefficients result(grid.size);
    for (std::size_t index = 0; index < grid.size; ++index) {
        if ((index & stride) != 0)
            continue;
        float coarse = 0;
        for (std::size_t tap = 0; tap < analysis.size(); ++tap) {
            const std::size_t away = analysis.size() - tap;
            coarse +=
                analysis[tap] * (fine[grid.moved(index, stride, -away)] + fine[grid.moved(index, stride, away - 1)]);
        }
        for (std::size_t tap = 0; tap < refinement.size(); ++tap)
            result[grid.moved(index, stride, tap - 2)] += refinement[tap] * coarse;
    }
    return result;
}

/// Noise without the part that a coarser spline could show.
Coefficients band(const Grid& grid) {
    Coefficients detail = gaussianNoise(grid.size);
    Coefficients coarse = detail;
    for (std::size_t stride = 1; stride < grid.size; stride *= grid.side)
        coarse = coarsened(coarse, grid, stride);
    std::ranges::transform(detail, coarse, detail.begin(), std::minus{});

    // Even and odd coefficients differ in variance, so a copy is added at an odd offset.
    Coefficients even = detail;
    for (std::size_t index = 0; index < grid.size; ++index) {
        std::size_t other = index;
        for (std::size_t stride = 1; stride < grid.size; stride *= grid.side)
            other = grid.moved(other, stride, grid.side / 2 + 1);
        even[index] += detail[other];
    }
    return even;
}

/// Each texel holds its own coefficient and the next two along x, so that one fetch serves a row of the spline.
Texture makeTile(std::string_view name, std::size_t side, std::size_t slicesAcross) {
    const std::size_t width = side * slicesAcross;
    const Grid grid{side, width * width};
    const Coefficients values = band(grid);
    const double deviation = std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
                                       static_cast<double>(grid.size));
    Texels tile(std::string(name), static_cast<int>(width), static_cast<int>(width));
    for (std::size_t index = 0; index < grid.size; ++index) {
        const std::size_t slice = index / (side * side);
        const std::size_t column = slice % slicesAcross * side + index % side;
        const std::size_t row = slice / slicesAcross * side + index / side % side;
        const double fraction = std::clamp(0.5 + values[index] / (2 * reach * deviation), 0.0, 1.0);
        const auto level = static_cast<std::uint8_t>(std::lround(fraction * 255));
        for (std::size_t channel = 0; channel < Texels::channels; ++channel)
            tile.bytes[Texels::channels * grid.moved(row * width + column, 1, -channel) + channel] = level;
    }
    return std::make_shared<const Texels>(std::move(tile));
}

} // namespace

const Texture& flatWaveletTile() {
    static const Texture tile = makeTile(flatWaveletName, 256, 1);
    return tile;
}

const Texture& solidWaveletTile() {
    static const Texture tile = makeTile(solidWaveletName, 64, 8);
    return tile;
}

} // namespace loom::ir
