#pragma once

#include "core/io/files.h"
#include "core/render/image.h"

struct png_struct_def;
struct png_info_def;

namespace loom {

struct PngLayout {
    int width = 0;
    int height = 0;
    int depth = 8;     ///< Bits a value: 8 or 16.
    bool grey = false; ///< Keeps only red. Otherwise the file has red, green and blue.
    Encoding encoding = Encoding::Srgb;
};

/// Streams a picture into a PNG file, which replaces `path` only on commit(). Every failure is an Error.
class PngWriter {
public:
    PngWriter(const std::filesystem::path& path, const PngLayout& layout);
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter();

    /// Adds full-width rows below those written so far. With the last of them, the file is complete.
    void write(const Image& band);
    void commit();

private:
    template <typename Calls>
    void encode(const Calls& calls);

    AtomicFile file_;
    PngLayout layout_;
    png_struct_def* png_ = nullptr;
    png_info_def* info_ = nullptr;
    int rows_ = 0;
    std::string encoded_;
};

} // namespace loom
