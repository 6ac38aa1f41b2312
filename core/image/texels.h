#pragma once

#include "core/image/texture.h"

#include <cstdint>
#include <vector>

namespace loom {

/// The contents of a texture that a shader reads: raw RGB in 8 bits, which every host can load, so the CPU evaluator,
/// the GPU and an exported PNG all hold the same numbers. Rows run from the bottom, as OpenGL counts them. Shaders
/// fetch only whole texels, so a host's filtering does not matter.
struct Texels {
    static constexpr std::size_t channels = 3;

    /// All black.
    Texels(std::string sampler, int columns, int rows)
        : name(std::move(sampler)), width(columns), height(rows), bytes(offsetOf(0, rows)) {}

    std::uint8_t* at(int x, int y) { return bytes.data() + offsetOf(x, y); }
    const std::uint8_t* at(int x, int y) const { return bytes.data() + offsetOf(x, y); }

    std::string name; ///< Of its sampler, with the default prefix. Textures that share a name are equal.
    int width;
    int height;
    std::vector<std::uint8_t> bytes;

private:
    std::size_t offsetOf(int x, int y) const { return channels * (static_cast<std::size_t>(y) * width + x); }
};

} // namespace loom
