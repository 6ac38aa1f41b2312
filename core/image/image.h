#pragma once

#include <cstdint>
#include <vector>

namespace loom {

/// Linear red, green, blue and alpha as floats, row by row from the top.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<float> values;

    /// The four values of one pixel.
    const float* pixel(int x, int y) const { return values.data() + 4 * (static_cast<std::size_t>(y) * width + x); }
};

enum class Encoding { Srgb, Linear };

/// Converts to 8 bits, clamped to [0, 1] and rounded, in the layout of QImage::Format_RGBA8888. Alpha stays linear.
std::vector<std::uint8_t> toBytes(const Image& image, Encoding encoding = Encoding::Srgb);

/// The same in 16 bits.
std::vector<std::uint16_t> toWords(const Image& image, Encoding encoding = Encoding::Srgb);

} // namespace loom
