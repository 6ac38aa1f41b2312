#include "core/base/color.h"
#include "core/image/codecs/image_file.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QImage>
#include <QTemporaryDir>
#include <QTest>

#include <cstdio>

#include <jpeglib.h>
#include <lcms2.h>
#include <png.h>

namespace loom::test::color_profile_test {
namespace {

using Bytes = std::vector<unsigned char>;

constexpr int side = 8;
constexpr unsigned char level = 100;

Bytes greyProfile(double gamma) {
    cmsToneCurve* curve = cmsBuildGamma(nullptr, gamma);
    cmsHPROFILE profile = cmsCreateGrayProfile(cmsD50_xyY(), curve);
    cmsUInt32Number size = 0;
    cmsSaveProfileToMem(profile, nullptr, &size);
    Bytes bytes(size);
    cmsSaveProfileToMem(profile, bytes.data(), &size);
    cmsCloseProfile(profile);
    cmsFreeToneCurve(curve);
    return bytes;
}

// Qt's writers differ between its versions in the very point under test, so the files come from the codecs' libraries.
void writeGreyPng(FILE* file, const Bytes& profile, int depth, int colorType) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, side, side, depth, colorType, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_iCCP(png, info, "grey", PNG_COMPRESSION_TYPE_BASE, profile.data(), profile.size());
    png_write_info(png, info);
    const Bytes row(png_get_rowbytes(png, info), level);
    for (int y = 0; y < side; ++y)
        png_write_row(png, row.data());
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
}

void writeGreyJpeg(FILE* file, const Bytes& profile) {
    jpeg_error_mgr errors{};
    jpeg_compress_struct encoder{.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&encoder);
    jpeg_stdio_dest(&encoder, file);
    encoder.image_width = encoder.image_height = side;
    encoder.input_components = 1;
    encoder.in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(&encoder);
    jpeg_start_compress(&encoder, TRUE);
    jpeg_write_icc_profile(&encoder, profile.data(), profile.size());
    Bytes row(side, level);
    for (unsigned char* start = row.data(); encoder.next_scanline < side;)
        jpeg_write_scanlines(&encoder, &start, 1);
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
}

} // namespace

class ColorProfileTest : public QObject {
    Q_OBJECT

private slots:
    void aGreyProfileIsApplied_data() {
        QTest::addColumn<int>("pngDepth");
        QTest::addColumn<int>("pngColorType");
        QTest::newRow("png") << 8 << PNG_COLOR_TYPE_GRAY;
        QTest::newRow("png of 16 bits") << 16 << PNG_COLOR_TYPE_GRAY;
        QTest::newRow("png with alpha") << 8 << PNG_COLOR_TYPE_GRAY_ALPHA;
        QTest::newRow("jpeg") << 0 << 0;
    }
    void aGreyProfileIsApplied() {
        QFETCH(const int, pngDepth);
        QFETCH(const int, pngColorType);
        const QTemporaryDir folder;
        const std::string path = folder.filePath("grey").toStdString();
        // A gamma of 1.8 turns level 100 into 119.
        for (const double gamma : {1.0, 1.8, 2.6}) {
            FILE* file = std::fopen(path.c_str(), "wb");
            QVERIFY(file != nullptr);
            if (pngDepth > 0)
                writeGreyPng(file, greyProfile(gamma), pngDepth, pngColorType);
            else
                writeGreyJpeg(file, greyProfile(gamma));
            std::fclose(file);

            const QColor color = readImage(path, Encoding::Srgb).pixelColor(3, 3);
            for (const int component : {color.red(), color.green(), color.blue()})
                VERIFY_NEAR(component, 255 * linearToSrgb(std::pow(level / 255.0, gamma)), 0.7);
            QCOMPARE(readImage(path, Encoding::Linear).pixelColor(3, 3).green(), level);
        }
    }
};

const Registration registration(run<ColorProfileTest>);

} // namespace loom::test::color_profile_test

#include "color_profile_test.moc"
