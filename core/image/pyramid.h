#pragma once

#include "core/image/image.h"
#include "core/image/texture.h"

#include <filesystem>

namespace loom {

/// A picture at ever smaller sizes, all in one texture, with how much it deviates within each of their texels.
/// A host's own mipmaps would average sRGB levels in place of light, and round 16 bits to 8.
/// shaders/library/image.glsl describes the layout.
struct Pyramid {
    Texture texture;
    int width = 0; ///< Of the largest size.
    int height = 0;
    Encoding encoding = Encoding::Linear;
    bool deep = false; ///< It has 16 bits a value.
    bool grey = false;

    double slopeVariance = 0; ///< The mean square of the difference between neighbours.
    double slopeFalloff = 0;  ///< Under a blur of variance v, in texels², 1 / (1 + slopeFalloff · v) of that is left.
};

struct ImagePyramids {
    Pyramid color;
    Pyramid alpha;     ///< It has no texture if the image is opaque.
    double aspect = 1; ///< Width over height.
};

/// Decodes the file only if it has changed. Every failure is an Error that names it.
/// `repeats` says whether the smaller sizes are blurred across the edges.
std::shared_ptr<const ImagePyramids> loadPyramids(const std::filesystem::path& path, Encoding encoding, bool repeats);

/// Says so if loadPyramids() has to scale the file's image down. Otherwise it is empty.
std::string warningOnSize(const std::filesystem::path& path);

} // namespace loom
