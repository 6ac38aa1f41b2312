#pragma once

#include "core/image/image.h"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace loom {

struct PictureLayout {
    /// Where a picture lies in a larger one, counted from the top left.
    struct Part {
        int left = 0;
        int top = 0;
        int wholeWidth = 0;
        int wholeHeight = 0;
    };

    int width = 0;
    int height = 0;
    int depth = 8;                      ///< Bits a value: 8 or 16 in PNG, and 16 or 32 in OpenEXR.
    int channels = 3;                   ///< 1 for grey, 3 for red, green and blue, or 4 with straight alpha.
    Encoding encoding = Encoding::Srgb; ///< OpenEXR is always linear.
    std::optional<Part> part;
    std::string comment;

    std::size_t valuesInRow() const { return static_cast<std::size_t>(width) * channels; }
};

/// Streams a picture into a file, which replaces its path only on commit(). Rows are compressed on other threads while
/// the caller makes the next. Every failure is an Error.
class PictureWriter {
public:
    PictureWriter() = default;
    PictureWriter(const PictureWriter&) = delete;
    PictureWriter& operator=(const PictureWriter&) = delete;
    virtual ~PictureWriter() = default;

    /// Adds whole rows of linear values below those written so far. With the last of them, the file is complete.
    virtual void writeRows(std::vector<float> values) = 0;
    virtual void commit() = 0;
};

std::unique_ptr<PictureWriter> makeExrWriter(const std::filesystem::path& path, const PictureLayout& layout);

} // namespace loom
