#pragma once

#include <array>

namespace loom {

/// One octave of a sparse noise that a shader reads at the surface's own position. A renderer can then draw its
/// impulses one by one beforehand, which is quicker than gathering them in each pixel. The numbers are the arguments of
/// loom_sparse(), in shaders/library/sparse.glsl.
struct SparseLayer {
    float scale = 1; ///< The position in cells is p · scale + shift. Never zero.
    std::array<float, 3> shift{};
    float key = 0; ///< No other layer of the shader has the same.
    float period = 0;
    float depth = 0;
    float sources = 0;
    bool blurred = false; ///< By the pixel's footprint.

    bool operator==(const SparseLayer&) const = default;
};

} // namespace loom
