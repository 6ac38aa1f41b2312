#pragma once

#include "core/image/image.h"

#include <span>

class QImage;

namespace loom {

/// A JPEG as it is stored, 1, 2, 4 or 8 times smaller, in QImage::Format_RGBA8888. Qt's own reader takes half a file
/// for a whole one, and knows no profile of inks. A profile that QColorSpace can hold is left on the image; for sRGB,
/// any other is applied. Throws an Error if the file is damaged.
QImage readJpeg(std::span<const unsigned char> bytes, Encoding encoding, int timesSmaller);

} // namespace loom
