#pragma once

#include "core/image/image.h"

namespace loom {

/// For each pixel of two images of one size, the root mean square difference of its channels, in 8-bit levels.
std::vector<float> levelErrors(const Image& image, const Image& reference, Encoding encoding = Encoding::Srgb);

double rootMeanSquare(const std::vector<float>& values);

/// The root mean square difference over the whole image, in 8-bit sRGB levels.
inline double levelError(const Image& image, const Image& reference) {
    return rootMeanSquare(levelErrors(image, reference));
}

} // namespace loom
