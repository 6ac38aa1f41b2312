#pragma once

#include "core/image/image.h"

#include <span>

class QImage;

namespace loom {

/// Decodes a JPEG without turning it upright, 1, 2, 4 or 8 times smaller, into QImage::Format_RGBA8888. Qt's own reader
/// accepts a truncated file and ignores CMYK profiles. A profile that QColorSpace can hold is left on the image; any
/// other is applied if `encoding` is sRGB. Throws an Error if the file is damaged.
QImage readJpeg(std::span<const unsigned char> bytes, Encoding encoding, int timesSmaller);

} // namespace loom
