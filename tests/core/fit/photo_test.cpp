#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/fit/photo.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QBuffer>
#include <QTemporaryDir>
#include <QTest>
#include <QtGui/QColorSpace>
#include <QtGui/QImage>
#include <QtGui/QImageWriter>

#include <cstdio>
#include <functional>
#include <numbers>
#include <random>

#include <jpeglib.h>

namespace loom::test::photo_test {
namespace {

QImage painted(int width, int height, const std::function<QColor(int x, int y)>& colorAt,
               QImage::Format format = QImage::Format_ARGB32) {
    QImage image(width, height, format);
    for (int i = 0; i < width * height; ++i)
        image.setPixelColor(i % width, i / width, colorAt(i % width, i / width));
    return image;
}

QColor grey(double linear) {
    const auto value = static_cast<float>(linearToSrgb(linear));
    return QColor::fromRgbF(value, value, value);
}

QImage speckled(int width, int height, QImage::Format format = QImage::Format_ARGB32) {
    std::mt19937_64 random(1);
    return painted(
        width, height, [&](int, int) { return QColor(QRgba64::fromRgba64(random() | 0xFFFF'0000'0000'0000U)); },
        format);
}

/// Red in the top left quarter, and otherwise blue.
QImage flag(int width, int height) {
    return painted(width, height, [=](int x, int y) { return x < width / 2 && y < height / 2 ? Qt::red : Qt::blue; });
}

std::string encoded(const QImage& image, const char* format, const std::function<void(QImageWriter&)>& set = {}) {
    QBuffer buffer;
    QImageWriter writer(&buffer, format);
    if (set)
        set(writer);
    writer.write(image);
    return buffer.data().toStdString();
}

/// Cyan on the left, and half black on the right.
std::string jpegOfInks() {
    constexpr int side = 32;
    jpeg_error_mgr errors{};
    jpeg_compress_struct encoder{.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&encoder);
    std::array<unsigned char, 4096> room{};
    unsigned char* bytes = room.data();
    unsigned long size = room.size();
    jpeg_mem_dest(&encoder, &bytes, &size);
    encoder.image_width = encoder.image_height = side;
    encoder.input_components = 4;
    encoder.in_color_space = JCS_CMYK;
    jpeg_set_defaults(&encoder);
    jpeg_start_compress(&encoder, TRUE);
    std::vector<unsigned char> row;
    for (int x = 0; x < side; ++x)
        row.insert(row.end(), {x < side / 2 ? uchar{0} : uchar{255}, 255, 255, x < side / 2 ? uchar{255} : uchar{128}});
    for (unsigned char* start = row.data(); encoder.next_scanline < side;)
        jpeg_write_scanlines(&encoder, &start, 1);
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    return {bytes, bytes + size};
}

const Photo::Pixel& at(const Photo& photo, double across, double down) {
    return photo.pixels.at(static_cast<int>(down * photo.height) * photo.width +
                           static_cast<int>(across * photo.width));
}

/// The mean and the deviation of green in linear light, over an area of pixels.
std::pair<double, double> momentsOf(const Photo& photo, QRect area) {
    double sum = 0;
    double squares = 0;
    for (int y = area.top(); y <= area.bottom(); ++y) {
        for (int x = area.left(); x <= area.right(); ++x) {
            const double value = srgbToLinear(photo.pixels.at(y * photo.width + x)[1]);
            sum += value;
            squares += value * value;
        }
    }
    const double count = area.width() * area.height();
    return {sum / count, std::sqrt(squares / count - sum * sum / count / count)};
}

} // namespace

class PhotoTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    Photo read(const std::string& bytes, const Crop& crop = {}) {
        const std::string path = folder_.filePath("picture").toStdString();
        writeFile(path, bytes);
        return readPhoto(path, crop);
    }

    Photo read(const QImage& image, const Crop& crop = {}) { return read(encoded(image, "png"), crop); }

    template <class Picture>
    std::string errorFor(const Picture& picture, const Crop& crop = {}) try {
        read(picture, crop);
        return "no error";
    } catch (const Error& error) {
        return error.what();
    }

private slots:
    void aSmallPictureIsUntouched() {
        for (const auto format : {QImage::Format_RGB32, QImage::Format_RGBX64, QImage::Format_Grayscale16}) {
            const QImage image = speckled(80, 40, QImage::Format_RGBA64).convertToFormat(format);
            const Photo photo = read(image, {.left = 0.25, .top = 0.1, .width = 0.5, .height = 0.9});
            QCOMPARE(QSize(photo.width, photo.height), QSize(40, 36));
            QVERIFY(photo.solid.empty());
            for (int i = 0; i < 40 * 36; ++i)
                VERIFY_NEAR(photo.pixels[i][2], image.pixelColor(20 + i % 40, 4 + i / 40).blueF(), 1e-6);
        }
    }

    void scalingKeepsWhatFitsAndAveragesTheRestInLinearLight() {
        const Photo photo = read(painted(3072, 192, [](int x, int y) {
            return grey(0.5 + 0.4 * std::cos(2 * std::numbers::pi * x / (y < 96 ? 12 : 3.7)));
        }));
        QCOMPARE(QSize(photo.width, photo.height), QSize(1024, 64));
        VERIFY_CLOSE(momentsOf(photo, {8, 8, 1000, 8}).second, 0.4 / std::numbers::sqrt2, 0.03);
        VERIFY_NEAR(momentsOf(photo, {8, 48, 1000, 8}).first, 0.5, 0.005);
        VERIFY_NEAR(momentsOf(photo, {8, 48, 1000, 8}).second, 0, 0.006);
    }

    void whatIsTransparentIsNeverSeen() {
        for (const int width : {64, 1500}) {
            const Photo photo = read(painted(
                width, 64, [=](int x, int y) { return x < width / 2 ? QColor(0, 0, 3 * y) : QColor(255, 0, 0, 0); }));
            QCOMPARE(std::ranges::count(photo.solid, true), std::ssize(photo.pixels) / 2);
            QVERIFY(std::ranges::all_of(evenlyLit(photo).pixels, [](const auto& pixel) { return pixel[0] == 0; }));
        }
    }

    void aJpegIsTurnedUprightBeforeItIsCropped() {
        // Where each of Qt's eight transformations takes the top left quarter: right counts 1, and down counts 2.
        const std::array quarters{0, 1, 2, 3, 1, 3, 0, 2};
        for (std::uint8_t turn = 0; turn < 8; ++turn) {
            std::string bytes = encoded(flag(128, 96), "jpeg");
            std::string exif("\xFF\xE1\0\x22"
                             "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?\0\0\0\0\0\0",
                             36);
            exif[exif.find('?')] = std::array<char, 8>{1, 2, 4, 3, 6, 7, 5, 8}[turn];
            const Photo photo = read(bytes.insert(2, exif), {.width = 0.75});
            QCOMPARE(photo.width, turn < 4 ? 96 : 72);
            QCOMPARE_GT(at(photo, quarters[turn] % 2 == 0 ? 0.1 : 0.9, quarters[turn] < 2 ? 0.1 : 0.9)[0], 0.9F);
        }
    }

    void aLargeJpegKeepsItsDetailWhereItIsCropped() {
        const std::string bytes = encoded(flag(2, 2).scaled(8192, 512), "jpeg");
        const Photo whole = read(bytes);
        QCOMPARE(QSize(whole.width, whole.height), QSize(1024, 64));
        VERIFY_NEAR(at(whole, 0.49, 0.4)[0] - at(whole, 0.51, 0.4)[0], 1, 0.02);
        QCOMPARE(read(bytes, {.width = 0.0625}).width, 512);
    }

    void inksAndProfilesBecomeSrgb() {
        const Photo inks = read(jpegOfInks());
        VERIFY_NEAR(at(inks, 0.1, 0.5)[1] - at(inks, 0.1, 0.5)[0], 1, 0.02);
        VERIFY_NEAR(at(inks, 0.9, 0.5)[0], 0.5, 0.02);
        QImage linear = painted(32, 32, [](int x, int) { return x < 16 ? QColor(51, 51, 51) : Qt::white; });
        linear.setColorSpace(QColorSpace::SRgbLinear);
        for (const char* format : {"png", "jpeg"})
            VERIFY_NEAR(at(read(encoded(linear, format)), 0.1, 0.5)[0], linearToSrgb(0.2), 0.01);
    }

    void errorsSayWhatIsWrong() {
        VERIFY_CONTAINS(errorFor(speckled(31, 90)), "picture: the image is too small: it is 31 by 90 pixels");
        VERIFY_CONTAINS(errorFor(speckled(64, 64), {.width = 0.25}), "the cropped part is too small");
        VERIFY_CONTAINS(errorFor(speckled(64, 64), {.left = 0.5}), "the crop must lie within the image");
        VERIFY_CONTAINS(errorFor(speckled(2048, 40)), "too narrow");
        VERIFY_CONTAINS(errorFor(flag(64, 64), {.left = 0.5, .width = 0.5}), "one flat colour");
        VERIFY_CONTAINS(errorFor(painted(64, 64, [](int, int) { return Qt::transparent; })), "wholly transparent");
        VERIFY_CONTAINS(errorFor(std::string()), "the file is empty");
        VERIFY_CONTAINS(errorFor(std::string("no picture")), "not an image");
        const QImage image = speckled(64, 64);
        const std::string plain = encoded(image, "jpeg");
        const std::string progressive =
            encoded(image, "jpeg", [](QImageWriter& writer) { writer.setProgressiveScanWrite(true); });
        for (const std::string& bytes : {encoded(image, "png"), plain, progressive}) {
            QCOMPARE(errorFor(bytes), "no error");
            for (const std::size_t size : {std::size_t{60}, bytes.size() / 2, bytes.size() - 40})
                VERIFY_CONTAINS(errorFor(bytes.substr(0, size)), "damaged or cut short");
        }
        VERIFY_CONTAINS(errorFor(progressive.substr(0, progressive.rfind("\xFF\xC4"))), "cut short");
        QCOMPARE(errorFor(plain.substr(0, plain.size() - 2)), "no error");
        QCOMPARE(errorFor(plain + "what a phone appends"), "no error");
    }

    void evenLightingRemovesALampAndKeepsTheTexture() {
        const Photo lit = read(painted(192, 128, [](int x, int y) {
            const double lamp = std::exp(-(std::pow(x - 40, 2) + std::pow(y - 30, 2)) / 16000);
            return grey(lamp * ((x / 4 + y / 4) % 2 == 0 ? 0.2 : 0.6));
        }));
        const Photo even = evenlyLit(lit);
        const double mean = momentsOf(lit, {0, 0, 192, 128}).first;
        for (const QPoint corner : {QPoint(0, 0), QPoint(160, 96), QPoint(80, 48)}) {
            VERIFY_CLOSE(momentsOf(even, {corner, QSize(32, 32)}).first, mean, 0.03);
            VERIFY_CLOSE(momentsOf(even, {corner, QSize(32, 32)}).second, mean / 2, 0.04);
        }
    }

    void publicFilesAreRead() {
        const std::filesystem::path samples = qEnvironmentVariable("NOISELOOM_SAMPLES").toStdString();
        if (samples.empty())
            QSKIP("NOISELOOM_SAMPLES is not set");
        for (const auto& file : std::filesystem::directory_iterator(samples / "pngsuite")) {
            if (file.path().extension() != ".png")
                continue;
            const bool tiny = QImage(file.path().c_str()).size().boundedTo({32, 32}) != QSize(32, 32);
            const bool flat = file.path().stem() == "tm3n3p02"; // Only its alpha varies.
            VERIFY_CONTAINS(file.path().string() + errorFor(readFile(file, 1 << 20)),
                            tiny ? "too small" : (flat ? "flat" : "no error"));
        }
    }
};

const Registration registration(run<PhotoTest>);

} // namespace loom::test::photo_test

#include "photo_test.moc"
