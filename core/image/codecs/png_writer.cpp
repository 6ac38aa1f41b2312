// libpng compresses with zlib on one thread, which takes about as long as drawing. So ISA-L deflates bands apart, each
// ending on a whole byte, and they are joined into one stream; libpng writes the header and frames the chunks.
#include "core/image/codecs/png_writer.h"

#include "core/base/error.h"
#include "core/image/levels.h"

#include <isa-l/igzip_lib.h>
#include <png.h>
#include <zlib.h>

#include <deque>
#include <future>
#include <thread>
#include <utility>

namespace loom {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// Smaller bands are gathered, since each starts its compression afresh.
constexpr std::size_t leastValuesInBand = 100'000;

struct Deflated {
    Bytes bytes;
    uLong checksum = 0; ///< Of what went in.
    z_off_t length = 0;
};

/// Most significant byte first.
void packRow(std::span<const float> values, const PictureLayout& layout, std::uint8_t* bytes) {
    if (layout.depth == 8)
        return toLevels(values, layout.channels, layout.encoding, bytes);
    std::vector<std::uint16_t> words(values.size());
    toLevels(values, layout.channels, layout.encoding, words.data());
    for (const std::uint16_t word : words) {
        *bytes++ = static_cast<std::uint8_t>(word >> 8U);
        *bytes++ = static_cast<std::uint8_t>(word);
    }
}

/// Each row as its difference from the one above. The first has none at hand, and takes the pixel to the left.
Bytes filtered(std::span<const float> values, const PictureLayout& layout) {
    const std::size_t rows = values.size() / layout.valuesInRow();
    const std::size_t pixelSize = static_cast<std::size_t>(layout.channels) * layout.depth / 8;
    const std::size_t rowSize = pixelSize * layout.width;
    Bytes result(rows * (1 + rowSize));
    Bytes current(pixelSize + rowSize);
    Bytes above = current;
    for (std::size_t row = 0; row < rows; ++row, current.swap(above)) {
        packRow(values.subspan(row * layout.valuesInRow(), layout.valuesInRow()), layout, &current[pixelSize]);
        std::uint8_t* line = &result[row * (1 + rowSize)];
        *line = row == 0 ? PNG_FILTER_VALUE_SUB : PNG_FILTER_VALUE_UP;
        std::transform(&current[pixelSize], current.data() + current.size(),
                       row == 0 ? current.data() : &above[pixelSize], line + 1, std::minus<std::uint8_t>());
    }
    return result;
}

Deflated deflated(Bytes input, bool last) {
    const auto stream = std::make_unique<isal_zstream>();
    isal_deflate_init(stream.get());
    Bytes workspace(ISAL_DEF_LVL2_DEFAULT);
    stream->level = 2;
    stream->level_buf = workspace.data();
    stream->level_buf_size = static_cast<std::uint32_t>(workspace.size());
    // In noise, a distant match is chance, and costs more bits than it saves.
    stream->hist_bits = 4;
    stream->flush = last ? NO_FLUSH : SYNC_FLUSH;
    stream->end_of_stream = last ? 1 : 0;
    stream->next_in = input.data();
    stream->avail_in = static_cast<std::uint32_t>(input.size());

    Deflated result{{}, isal_adler32(1, input.data(), input.size()), static_cast<z_off_t>(input.size())};
    constexpr std::uint32_t room = 1U << 17U;
    do {
        result.bytes.resize(stream->total_out + room);
        stream->next_out = &result.bytes[stream->total_out];
        stream->avail_out = room;
        if (isal_deflate(stream.get()) != COMP_OK)
            throw Error("the PNG encoder failed");
    } while (stream->avail_out == 0);
    result.bytes.resize(stream->total_out);
    return result;
}

void collect(png_structp png, png_bytep bytes, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
}

void writeHeader(png_structp png, png_infop info, PictureLayout& layout) {
    const int colors = layout.channels == 4 ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
    png_set_IHDR(png, info, layout.width, layout.height, layout.depth,
                 layout.channels == 1 ? PNG_COLOR_TYPE_GRAY : colors, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    // Data carries no tag, since a reader that honoured one would convert the values.
    if (layout.encoding == Encoding::Srgb)
        png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (layout.part)
        png_set_oFFs(png, info, layout.part->left, layout.part->top, PNG_OFFSET_PIXEL);
    std::array<char, 8> key{"Comment"};
    const png_text comment{.compression = PNG_TEXT_COMPRESSION_NONE, .key = key.data(), .text = layout.comment.data()};
    if (!layout.comment.empty())
        png_set_text(png, info, &comment, 1);
    png_write_info(png, info);
}

} // namespace

struct PngWriter::State {
    AtomicFile file;
    PictureLayout layout;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    std::string encoded;
    std::vector<float> gathered;
    std::size_t rows = 0;
    std::deque<std::future<Deflated>> bands;
    uLong checksum = 1;

    State(const std::filesystem::path& path, PictureLayout picture) : file(path), layout(std::move(picture)) {}
    ~State() { png_destroy_write_struct(&png, &info); }

    // libpng leaves by longjmp() on an error, so `calls` may own nothing, and the file is written only afterwards.
    template <typename Calls>
    void encode(const Calls& calls) {
        if (info == nullptr)
            throw Error("the PNG encoder could not start");
        if (setjmp(png_jmpbuf(png)) != 0)
            throw Error("the PNG encoder failed");
        calls();
        file.write(encoded);
        encoded.clear();
    }

    void writeChunk(const char* name, const Bytes& bytes) {
        encode([&] { png_write_chunk(png, reinterpret_cast<png_const_bytep>(name), bytes.data(), bytes.size()); });
    }

    void begin() {
        encode([this] {
            png_set_write_fn(png, &encoded, collect, [](png_structp) {});
            writeHeader(png, info, layout);
        });
        writeChunk("IDAT", {0x78, 0x01}); // What starts a zlib stream.
    }

    void writeOldestBand() {
        const Deflated band = bands.front().get();
        bands.pop_front();
        checksum = adler32_combine(checksum, band.checksum, band.length);
        writeChunk("IDAT", band.bytes);
    }

    void end() {
        while (!bands.empty())
            writeOldestBand();
        Bytes sum(4);
        png_save_uint_32(sum.data(), static_cast<png_uint_32>(checksum));
        writeChunk("IDAT", sum);
        writeChunk("IEND", {});
        file.flush();
    }
};

PngWriter::PngWriter(const std::filesystem::path& path, const PictureLayout& layout)
    : state_(std::make_unique<State>(path, layout)) {
    state_->begin();
}

PngWriter::~PngWriter() = default;

void PngWriter::write(const Image& band) {
    const auto channels = static_cast<std::size_t>(state_->layout.channels);
    std::vector<float> values(band.values.size() / 4 * channels);
    for (std::size_t pixel = 0; pixel < band.values.size() / 4; ++pixel)
        std::copy_n(&band.values[4 * pixel], channels, &values[channels * pixel]);
    writeRows(std::move(values));
}

void PngWriter::writeRows(std::vector<float> values) {
    State& state = *state_;
    state.rows += values.size() / state.layout.valuesInRow();
    const bool last = std::cmp_equal(state.rows, state.layout.height);
    if (state.gathered.empty())
        state.gathered = std::move(values);
    else
        state.gathered.insert(state.gathered.end(), values.begin(), values.end());
    if (state.gathered.size() < leastValuesInBand && !last)
        return;

    // Each band in flight holds memory, and a bake may have ten files open.
    static const std::size_t mostBands = std::clamp(std::thread::hardware_concurrency(), 2U, 4U);
    if (state.bands.size() == mostBands)
        state.writeOldestBand();
    state.bands.push_back(
        std::async([band = std::exchange(state.gathered, {}), &layout = state.layout, last]() mutable {
            Bytes bytes = filtered(std::exchange(band, {}), layout);
            return deflated(std::move(bytes), last);
        }));
    if (last)
        state.end();
}

void PngWriter::commit() {
    state_->file.commit();
}

} // namespace loom
