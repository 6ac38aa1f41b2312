#include "core/image/codecs/image_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/image/codecs/color_profile.h"
#include "core/image/codecs/jpeg_reader.h"
#include "core/image/codecs/png_check.h"

#include <QFile>
#include <QtGui/QColorSpace>
#include <QtGui/QImageReader>
#include <QtGui/QTransform>

#include <algorithm>
#include <bit>

namespace loom {
namespace {

constexpr qint64 mostMegapixels = 256;

[[noreturn]] void refuseDamage() {
    throw Error("the image is damaged or cut short");
}

/// It has a handle of its own, since Qt's reader is part of the way through the other.
void checkPng(const std::filesystem::path& path, PngPart part) {
    QFile file(path);
    if (file.open(QIODevice::ReadOnly) && isDamagedPng(file, part))
        refuseDamage();
}

void checkSize(QSize size) {
    const std::string image = "the image is " + std::to_string(size.width()) + " by " + std::to_string(size.height());
    if (std::max(size.width(), size.height()) > limits::imageSide)
        throw Error(DiagnosticCode::LimitExceeded,
                    image + ", over the limit of " + std::to_string(limits::imageSide) + " pixels a side");
    if (qint64{size.width()} * size.height() > mostMegapixels << 20)
        throw Error(DiagnosticCode::LimitExceeded,
                    image + ", over the limit of " + std::to_string(mostMegapixels) + " megapixels");
}

bool isDeep(QImage::Format format) {
    return QImage::toPixelFormat(format).bitsPerPixel() > 32 || format == QImage::Format_Grayscale16;
}

bool liesSideways(const QImageReader& reader) {
    return reader.transformation().testFlag(QImageIOHandler::TransformationRotate90);
}

QSize uprightSize(const QImageReader& reader) {
    return liesSideways(reader) ? reader.size().transposed() : reader.size();
}

/// Many programs mark sRGB with no more than a gamma of 2.2.
bool needsConverting(const QColorSpace& space) {
    const bool nominal = space.transferFunction() == QColorSpace::TransferFunction::Gamma &&
                         std::abs(space.gamma() - 2.2F) < 0.01F && space.description().isEmpty();
    return space.isValid() && space != QColorSpace::SRgb && !nominal;
}

/// Newer versions of Qt drop the grey profile of a PNG with alpha as they read it, so the file is asked too.
QColorSpace colorSpaceOfImage(const QImage& image, QFile& file) {
    for (const QByteArray& profile : {profileOfPng(file), image.colorSpace().iccProfile()}) {
        if (isGreyProfile(profile))
            return colorSpaceOf(profile);
    }
    return image.colorSpace();
}

QImage uprightJpeg(QFile& file, const QImageReader& reader, Encoding encoding, QSizeF enough) {
    const QImageIOHandler::Transformations turn = reader.transformation();
    const bool sideways = liesSideways(reader);
    const QSize size = uprightSize(reader);
    const double spare = std::max(size.width() / enough.width(), size.height() / enough.height());
    file.seek(0);
    const QByteArray bytes = file.readAll();
    QImage image =
        readJpeg({reinterpret_cast<const uchar*>(bytes.data()), static_cast<std::size_t>(bytes.size())}, encoding,
                 static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp(spare, 1.0, 8.0)))));
    image.mirror(turn.testFlag(QImageIOHandler::TransformationMirror),
                 turn.testFlag(QImageIOHandler::TransformationFlip));
    return sideways ? image.transformed(QTransform().rotate(90)) : image;
}

QImage uprightImage(QImageReader& reader) {
    // Qt's own ceiling, in megabytes, is lower than ours.
    [[maybe_unused]] static const bool raised = (QImageReader::setAllocationLimit(8 * mostMegapixels), true);
    reader.setAutoTransform(true);
    QImage image = reader.read();
    if (image.isNull())
        refuseDamage();
    return image;
}

} // namespace

QImage readImage(const std::filesystem::path& path, Encoding encoding) {
    return readImage(path, encoding, QSizeF(limits::imageSide, limits::imageSide));
}

QImage readImage(const std::filesystem::path& path, Encoding encoding, QSizeF enough) try {
    requireFile(path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw Error("cannot read the file: " + file.errorString().toStdString());
    if (file.size() == 0)
        throw Error("the file is empty");
    const bool jpeg = file.peek(2) == "\xFF\xD8";
    checkPng(path, PngPart::Header);
    QImageReader reader(&file);
    if (!reader.canRead() && reader.error() == QImageReader::UnsupportedFormatError)
        throw Error("this is not an image in a format that can be read: " +
                    QImageReader::supportedImageFormats().join(", ").toStdString());
    checkSize(reader.size());
    checkPng(path, PngPart::Pixels);
    QImage image = jpeg && reader.size().isValid() ? uprightJpeg(file, reader, encoding, enough) : uprightImage(reader);
    const bool deep = isDeep(image.format());
    const QColorSpace space = colorSpaceOfImage(image, file);
    image.setColorSpace({});
    image.convertTo(deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
    if (image.isNull())
        throw Error("there is not enough memory for the image");
    if (encoding == Encoding::Srgb && needsConverting(space))
        image.applyColorTransform(space.transformationToColorSpace(QColorSpace::SRgb));
    return image;
} catch (const Error& error) {
    throw error.inFile(path.string());
}

ImageOutline outlineOfImage(const std::filesystem::path& path) {
    QFile file(path);
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored) || !file.open(QIODevice::ReadOnly) ||
        isDamagedPng(file, PngPart::Header))
        return {};
    const QImageReader reader(&file);
    const QSize size = uprightSize(reader);
    return size.isValid() ? ImageOutline{size.width(), size.height(), isDeep(reader.imageFormat())} : ImageOutline{};
}

} // namespace loom
