#pragma once

#include "core/image/image.h"
#include "core/image/texture.h"

namespace loom {

/// An image with all its mip levels packed into one texture. Each reduced texel holds the mean and the standard
/// deviation of what it covers, so the filter can treat an image like any other field. A host's own mipmaps would
/// average sRGB levels instead of light, and round 16 bits to 8. shaders/library/image.glsl describes the layout.
struct MipChain {
    Texture texture;
    int width = 0; ///< Of level 0.
    int height = 0;
    Encoding encoding = Encoding::Linear;
    bool deep = false; ///< It has 16 bits a value.
    bool grey = false;

    /// For turning the lost slopes of a minified height map into roughness.
    double slopeVariance = 0; ///< The mean square of the difference between neighbouring texels.
    double slopeFalloff = 0;  ///< Under a blur of variance v, in texels², 1 / (1 + slopeFalloff · v) of that is left.
};

} // namespace loom
