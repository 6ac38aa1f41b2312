#pragma once

#include "core/base/files.h"
#include "core/image/codecs/picture_writer.h"

namespace loom {

class PngWriter : public PictureWriter {
public:
    PngWriter(const std::filesystem::path& path, const PictureLayout& layout);
    ~PngWriter() override;

    /// The same as writeRows(), of as many of the band's channels as the file has.
    void write(const Image& band);
    void writeRows(std::vector<float> values) override;
    void commit() override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace loom
