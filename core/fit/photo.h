#pragma once

#include <array>
#include <filesystem>
#include <vector>

namespace loom {

/// A picture to fit a material to, row by row from the top.
struct Photo {
    using Pixel = std::array<float, 3>; ///< In sRGB, from 0 to 1.

    static constexpr int leastSide = 32;
    static constexpr int mostSide = 1024; ///< A larger picture is scaled down to it.

    int width = 0;
    int height = 0;
    std::vector<Pixel> pixels;
    std::vector<bool> solid; ///< Which pixels count. If it is empty, all do.
};

/// A part of an upright picture, in fractions of its width and height from the top left.
struct Crop {
    double left = 0;
    double top = 0;
    double width = 1;
    double height = 1;
};

/// Pixels that are more transparent than opaque do not count. Throws an Error that names the file and what is wrong if
/// it cannot be read, or if that part of it is tiny, flat or transparent.
Photo readPhoto(const std::filesystem::path& path, const Crop& crop = {});

/// Divides out the slow changes of brightness that a lamp or a lens leaves in a photo.
Photo evenlyLit(Photo photo);

} // namespace loom
