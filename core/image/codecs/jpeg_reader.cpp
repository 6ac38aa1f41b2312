#include "core/image/codecs/jpeg_reader.h"

#include "core/base/error.h"
#include "core/image/codecs/color_profile.h"

#include <QtGui/QColorSpace>
#include <QtGui/QImage>

#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include <jpeglib.h>

#include <jerror.h>
#include <lcms2.h>

namespace loom {
namespace {

class Decoder : public jpeg_decompress_struct {
public:
    Decoder() : jpeg_decompress_struct{} {
        err = jpeg_std_error(&errors_);
        errors_.error_exit = escape;
        errors_.emit_message = [](j_common_ptr common, int) {
            if (of(common).hasLostPixels())
                escape(common);
        };
        client_data = this;
        attempt([this] { jpeg_create_decompress(this); });
    }
    ~Decoder() { jpeg_destroy_decompress(this); }

    /// The library leaves `step` by a long jump if it fails, so nothing in there may have a destructor.
    template <class Step>
    void attempt(const Step& step) {
        if (setjmp(wayOut_) != 0)
            throw Error("the image is damaged or cut short");
        step();
    }

private:
    static Decoder& of(j_common_ptr common) { return *static_cast<Decoder*>(common->client_data); }
    [[noreturn]] static void escape(j_common_ptr common) { std::longjmp(of(common).wayOut_, 1); }

    /// A plain JPEG that lacks only its end mark is whole. With the other kinds, there is no telling.
    bool hasLostPixels() const {
        const int code = errors_.msg_code;
        return code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
               (code == JWRN_JPEG_EOF && (progressive_mode != 0 || arith_code != 0));
    }

    jpeg_error_mgr errors_{};
    std::jmp_buf wayOut_{};
};

QByteArray profileOf(Decoder& decoder) {
    JOCTET* bytes = nullptr;
    unsigned size = 0;
    decoder.attempt([&] { jpeg_read_icc_profile(&decoder, &bytes, &size); });
    const std::unique_ptr<JOCTET, decltype(&std::free)> owner(bytes, std::free);
    return {reinterpret_cast<const char*>(bytes), size};
}

using Transform = std::unique_ptr<void, decltype(&cmsDeleteTransform)>;

/// Null if the profile is missing, damaged or not for such pixels.
Transform toSrgb(const QByteArray& profile, cmsUInt32Number layout) {
    using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
    const Profile from(cmsOpenProfileFromMem(profile.data(), profile.size()), cmsCloseProfile);
    const Profile to(cmsCreate_sRGBProfile(), cmsCloseProfile);
    return {from ? cmsCreateTransform(from.get(), layout, to.get(), TYPE_RGBA_8, INTENT_RELATIVE_COLORIMETRIC,
                                      cmsFLAGS_BLACKPOINTCOMPENSATION)
                 : nullptr,
            cmsDeleteTransform};
}

/// A JPEG holds the fraction of light that each ink lets through.
void multiplyInks(std::span<uchar> row) {
    for (std::size_t pixel = 0; pixel < row.size(); pixel += 4) {
        for (std::size_t i = pixel; i < pixel + 3; ++i)
            row[i] = static_cast<uchar>((row[i] * row[pixel + 3] + 127) / 255);
    }
}

} // namespace

QImage readJpeg(std::span<const unsigned char> bytes, Encoding encoding, int timesSmaller) {
    Decoder decoder;
    decoder.attempt([&] {
        jpeg_mem_src(&decoder, bytes.data(), bytes.size());
        jpeg_save_markers(&decoder, JPEG_APP0 + 2, 0xFFFF); // They hold the profile.
        jpeg_read_header(&decoder, TRUE);
    });
    const bool inks = decoder.out_color_space == JCS_CMYK;
    if (!inks)
        decoder.out_color_space = JCS_EXT_RGBA;
    decoder.scale_denom = timesSmaller;
    const QByteArray profile = encoding == Encoding::Srgb ? profileOf(decoder) : QByteArray();
    const QColorSpace space = inks ? QColorSpace() : colorSpaceOf(profile);
    const Transform transform = toSrgb(space.isValid() ? QByteArray() : profile, inks ? TYPE_CMYK_8_REV : TYPE_RGBA_8);

    decoder.attempt([&] { jpeg_start_decompress(&decoder); });
    QImage image(static_cast<int>(decoder.output_width), static_cast<int>(decoder.output_height),
                 QImage::Format_RGBA8888);
    for (int y = 0; y < image.height(); ++y) {
        const std::span row(image.scanLine(y), image.bytesPerLine());
        uchar* start = row.data();
        decoder.attempt([&] { jpeg_read_scanlines(&decoder, &start, 1); });
        if (transform)
            cmsDoTransform(transform.get(), start, start, image.width());
        else if (inks)
            multiplyInks(row);
        for (std::size_t alpha = 3; inks && alpha < row.size(); alpha += 4)
            row[alpha] = 255;
    }
    image.setColorSpace(space);
    return image;
}

} // namespace loom
