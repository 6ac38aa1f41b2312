#include "core/io/png_writer.h"

#include "core/error.h"

#include <png.h>
#include <zlib.h>

namespace loom {
namespace {

/// The first `channels` of each pixel's four levels, most significant byte first.
template <typename Level>
std::vector<png_byte> pack(const std::vector<Level>& levels, std::size_t channels) {
    std::vector<png_byte> bytes(levels.size() / 4 * channels * sizeof(Level));
    png_byte* next = bytes.data();
    for (std::size_t pixel = 0; pixel < levels.size(); pixel += 4)
        for (std::size_t channel = 0; channel < channels; ++channel) {
            if constexpr (sizeof(Level) == 2)
                *next++ = static_cast<png_byte>(levels[pixel + channel] >> 8U);
            *next++ = static_cast<png_byte>(levels[pixel + channel]);
        }
    return bytes;
}

void collect(png_structp png, png_bytep bytes, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
}

void writeHeader(png_structp png, png_infop info, const PngLayout& layout) {
    png_set_IHDR(png, info, layout.width, layout.height, layout.depth,
                 layout.grey ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    // Data carries no tag, since a reader that honoured one would convert the values.
    if (layout.encoding == Encoding::Srgb)
        png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    // Noise has few long repeats to find, so one cheap predictor and run lengths do nearly as well as a search.
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
}

} // namespace

PngWriter::PngWriter(const std::filesystem::path& path, const PngLayout& layout)
    : file_(path), layout_(layout), png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr)),
      info_(png_create_info_struct(png_)) {
    png_set_write_fn(png_, &encoded_, collect, [](png_structp) {});
}

PngWriter::~PngWriter() {
    png_destroy_write_struct(&png_, &info_);
}

// libpng leaves by longjmp() on a fault, so `calls` may own nothing, and the file is written only afterwards.
template <typename Calls>
void PngWriter::encode(const Calls& calls) {
    if (info_ == nullptr)
        throw Error("the PNG encoder could not start");
    if (setjmp(png_jmpbuf(png_)) != 0)
        throw Error("the PNG encoder failed");
    calls();
    file_.write(encoded_);
    encoded_.clear();
}

void PngWriter::write(const Image& band) {
    const std::size_t channels = layout_.grey ? 1 : 3;
    const std::vector<png_byte> bytes = layout_.depth == 16 ? pack(toWords(band, layout_.encoding), channels)
                                                            : pack(toBytes(band, layout_.encoding), channels);
    encode([&] {
        if (rows_ == 0)
            writeHeader(png_, info_, layout_);
        for (std::size_t row = 0; row < bytes.size(); row += bytes.size() / band.height)
            png_write_row(png_, &bytes[row]);
        rows_ += band.height;
        if (rows_ == layout_.height)
            png_write_end(png_, nullptr);
    });
    file_.flush();
}

void PngWriter::commit() {
    file_.commit();
}

} // namespace loom
