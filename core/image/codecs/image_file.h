#pragma once

#include "core/image/image.h"

#include <filesystem>

class QImage;
class QSizeF;

namespace loom {

/// A picture, upright and with straight alpha: in QImage::Format_RGBA64 if it has more than 8 bits a value, and
/// otherwise in Format_RGBA8888. As sRGB, it is converted from its own colour profile. As linear data, its values stay
/// as they are. Every failure is an Error that names the file.
QImage readImage(const std::filesystem::path& path, Encoding encoding);

/// The same, but the decoder may scale it down to save time and memory, as long as it stays as wide or as high as
/// `enough`.
QImage readImage(const std::filesystem::path& path, Encoding encoding, QSizeF enough);

struct ImageOutline {
    int width = 0;
    int height = 0;
    bool deep = false; ///< It has more than 8 bits a value.
};

/// What readImage() would give, from the file's header alone. Its size is zero if the file is no image.
ImageOutline outlineOfImage(const std::filesystem::path& path);

} // namespace loom
