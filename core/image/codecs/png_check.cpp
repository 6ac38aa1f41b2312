#include "core/image/codecs/png_check.h"

#include <QIODevice>

#include <csetjmp>

#include <png.h>

namespace loom {
namespace {

void readBytes(png_structp png, png_bytep bytes, std::size_t count) {
    const auto wanted = static_cast<qint64>(count);
    if (static_cast<QIODevice*>(png_get_io_ptr(png))->read(reinterpret_cast<char*>(bytes), wanted) != wanted)
        png_error(png, "cut short");
}

/// The library leaves by a long jump if it fails, so nothing in here may have a destructor.
bool readsThrough(png_structp png, png_infop info, PngPart part) {
    if (setjmp(png_jmpbuf(png)) != 0)
        return false;
    // As lenient as Qt is.
    png_set_benign_errors(png, 1);
    png_set_option(png, PNG_MAXIMUM_INFLATE_WINDOW, PNG_OPTION_ON);
    png_read_info(png, info);
    const png_uint_32 rows = png_get_image_height(png, info) * png_set_interlace_handling(png);
    for (png_uint_32 row = 0; part == PngPart::Pixels && row < rows; ++row)
        png_read_row(png, nullptr, nullptr);
    return true;
}

struct PngReading {
    bool damaged = false;
    QByteArray profile;
};

PngReading readPng(QIODevice& file, PngPart part) {
    if (!file.seek(0) || file.peek(4) != "\x89PNG")
        return {};
    png_structp png = png_create_read_struct(
        PNG_LIBPNG_VER_STRING, nullptr, [](png_structp own, png_const_charp) { png_longjmp(own, 1); },
        [](png_structp, png_const_charp) {});
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &file, readBytes);
    PngReading reading{.damaged = info != nullptr && !readsThrough(png, info, part)};
    png_charp name = nullptr;
    png_bytep profile = nullptr;
    png_uint_32 size = 0;
    int compression = 0;
    if (!reading.damaged && png_get_iCCP(png, info, &name, &compression, &profile, &size) != 0)
        reading.profile = QByteArray(reinterpret_cast<const char*>(profile), size);
    png_destroy_read_struct(&png, &info, nullptr);
    file.seek(0);
    return reading;
}

} // namespace

bool isDamagedPng(QIODevice& file, PngPart part) {
    return readPng(file, part).damaged;
}

QByteArray profileOfPng(QIODevice& file) {
    return readPng(file, PngPart::Header).profile;
}

} // namespace loom
