#include "core/io/image_file.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/limits.h"

#include <QFile>
#include <QtGui/QColorSpace>
#include <QtGui/QImageReader>

namespace loom {
namespace {

constexpr qint64 mostMegapixels = 256;

void checkSize(QSize size) {
    const std::string image = "the image is " + std::to_string(size.width()) + " by " + std::to_string(size.height());
    if (std::max(size.width(), size.height()) > limits::imageSide)
        throw Error(image + ", over the limit of " + std::to_string(limits::imageSide) + " pixels a side");
    if (qint64{size.width()} * size.height() > mostMegapixels << 20)
        throw Error(image + ", over the limit of " + std::to_string(mostMegapixels) + " megapixels");
}

/// Many programs mark sRGB with no more than a gamma of 2.2.
bool needsConverting(const QColorSpace& space) {
    const bool nominal = space.transferFunction() == QColorSpace::TransferFunction::Gamma &&
                         std::abs(space.gamma() - 2.2F) < 0.01F && space.description().isEmpty();
    return space.isValid() && space != QColorSpace::SRgb && !nominal;
}

} // namespace

QImage readImage(const std::filesystem::path& path, Encoding encoding) try {
    requireFile(path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw Error("cannot read the file: " + file.errorString().toStdString());
    QImageReader reader(&file);
    reader.setAutoTransform(true);
    if (!reader.canRead() && reader.error() == QImageReader::UnsupportedFormatError)
        throw Error("this is not an image in a format that can be read: " +
                    QImageReader::supportedImageFormats().join(", ").toStdString());
    checkSize(reader.size());
    // Qt's own ceiling, in megabytes, is lower than ours.
    [[maybe_unused]] static const bool raised = (QImageReader::setAllocationLimit(8 * mostMegapixels), true);
    QImage image = reader.read();
    if (image.isNull())
        throw Error("the image is damaged or cut short");
    const bool deep = image.depth() > 32 || image.format() == QImage::Format_Grayscale16;
    const QColorSpace space = image.colorSpace();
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

} // namespace loom
