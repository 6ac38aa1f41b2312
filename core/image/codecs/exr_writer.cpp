#include "core/base/files.h"
#include "core/image/codecs/picture_writer.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>
#include <ImfStringAttribute.h>
#include <half.h>

#include <future>

namespace loom {
namespace {

/// It keeps its first error for check(), since OpenEXR swallows those that arise as it closes a file.
class Stream : public Imf::OStream {
public:
    explicit Stream(const std::filesystem::path& path) : Imf::OStream(path.string().c_str()), file_(path) {}

    void write(const char* bytes, int count) override {
        guarded([&] { file_.write({bytes, static_cast<std::size_t>(count)}); });
        place_ += count;
    }
    std::uint64_t tellp() override { return place_; }
    void seekp(std::uint64_t place) override {
        guarded([&] { file_.seek(place); });
        place_ = place;
    }

    void check() {
        if (problem_)
            std::rethrow_exception(problem_);
        file_.flush();
    }
    void commit() { file_.commit(); }

private:
    template <typename Work>
    void guarded(const Work& work) {
        try {
            if (!problem_)
                work();
        } catch (...) {
            problem_ = std::current_exception();
        }
    }

    AtomicFile file_;
    std::uint64_t place_ = 0;
    std::exception_ptr problem_;
};

std::vector<std::string> channelsOf(const PictureLayout& layout) {
    const std::vector<std::string> colors{"R", "G", "B", "A"};
    return layout.channels == 1 ? std::vector<std::string>{"Y"}
                                : std::vector(colors.begin(), colors.begin() + layout.channels);
}

Imf::PixelType typeOf(const PictureLayout& layout) {
    return layout.depth == 16 ? Imf::HALF : Imf::FLOAT;
}

Imf::Header headerOf(const PictureLayout& layout) {
    const PictureLayout::Part part = layout.part.value_or(PictureLayout::Part{0, 0, layout.width, layout.height});
    Imf::Header header(
        part.wholeWidth, part.wholeHeight,
        Imath::Box2i({part.left, part.top}, {part.left + layout.width - 1, part.top + layout.height - 1}));
    header.compression() = Imf::ZIP_COMPRESSION;
    for (const std::string& name : channelsOf(layout))
        header.channels().insert(name, Imf::Channel(typeOf(layout)));
    if (!layout.comment.empty())
        header.insert("comments", Imf::StringAttribute(layout.comment));
    return header;
}

class ExrWriter : public PictureWriter {
public:
    ExrWriter(const std::filesystem::path& path, const PictureLayout& layout)
        : layout_(layout), stream_(path), output_(std::make_unique<Imf::OutputFile>(stream_, headerOf(layout), 0)) {}

    void writeRows(std::vector<float> values) override {
        if (writing_.valid())
            writing_.get();
        const auto rows = static_cast<int>(values.size() / layout_.valuesInRow());
        writing_ = std::async([this, rows, band = std::move(values)]() mutable { encode(std::move(band), rows); });
        rows_ += rows;
        if (rows_ < layout_.height)
            return;
        writing_.get();
        output_.reset();
        stream_.check();
    }

    void commit() override { stream_.commit(); }

private:
    void encode(std::vector<float> values, int rows) {
        // The format's colours are multiplied by their alpha.
        for (std::size_t i = 0; layout_.channels == 4 && i < values.size(); ++i)
            values[i] *= i % 4 == 3 ? 1 : values[i | 3U];
        if (layout_.depth == 32)
            return encodeAsStored(values, rows);
        encodeAsStored(std::vector<Imath::half>(values.begin(), values.end()), rows);
    }

    template <typename Value>
    void encodeAsStored(const std::vector<Value>& values, int rows) {
        const Imath::V2i corner(output_->header().dataWindow().min.x, output_->currentScanLine());
        Imf::FrameBuffer buffer;
        const Value* first = values.data();
        for (const std::string& name : channelsOf(layout_))
            buffer.insert(name,
                          Imf::Slice::Make(typeOf(layout_), first++, corner, layout_.width, rows,
                                           sizeof(Value) * layout_.channels, sizeof(Value) * layout_.valuesInRow()));
        output_->setFrameBuffer(buffer);
        output_->writePixels(rows);
        stream_.check();
    }

    PictureLayout layout_;
    Stream stream_;
    std::unique_ptr<Imf::OutputFile> output_;
    int rows_ = 0;
    std::future<void> writing_; ///< Last, so that it ends before what it uses.
};

} // namespace

std::unique_ptr<PictureWriter> makeExrWriter(const std::filesystem::path& path, const PictureLayout& layout) {
    return std::make_unique<ExrWriter>(path, layout);
}

} // namespace loom
