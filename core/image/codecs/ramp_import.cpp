#include "core/image/codecs/ramp_import.h"

#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/fit_stops.h"
#include "core/image/codecs/gimp_files.h"
#include "core/image/codecs/image_file.h"

#include <QFile>
#include <QFileInfo>
#include <QtGui/QImage>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

/// More would only follow the grain of a photograph.
constexpr std::size_t mostSampledStops = 64;

Color pixelOf(const QImage& image, int x, int y) {
    const QColor color = image.pixelColor(x, y);
    return {srgbToLinear(color.redF()), srgbToLinear(color.greenF()), srgbToLinear(color.blueF()), color.alphaF()};
}

double luminanceOf(const Color& color) {
    return color.red * luminanceWeights[0] + color.green * luminanceWeights[1] + color.blue * luminanceWeights[2];
}

/// Those that are mostly opaque, from a grid of at most 256 by 256.
std::vector<Color> visiblePixels(const QImage& image) {
    constexpr int mostASide = 256;
    const int columns = std::min(image.width(), mostASide);
    const int rows = std::min(image.height(), mostASide);
    std::vector<Color> pixels;
    for (int i = 0; i < columns * rows; ++i) {
        const Color color = pixelOf(image, i % columns * image.width() / columns, i / columns * image.height() / rows);
        if (color.alpha >= 0.5)
            pixels.push_back(color);
    }
    return pixels;
}

} // namespace

RampSettings importRamp(const std::filesystem::path& path) try {
    requireFile(path);
    QFile file(path);
    const QByteArray start = file.open(QIODevice::ReadOnly) ? file.read(20) : QByteArray();
    const QString extension = QFileInfo(file).suffix().toLower();
    if (start.contains("GIMP Palette") || (extension == "gpl" && !start.contains("GIMP Gradient")))
        return {parseGimpPalette(readFile(path, limits::fileBytes)), Interpolation::Constant};
    if (start.contains("GIMP Gradient") || extension == "ggr")
        return {parseGimpGradient(readFile(path, limits::fileBytes))};
    return {stopsAlongImage(path)};
} catch (const Error& error) {
    throw error.inFile(path.string());
}

Stops stopsAlongImage(const std::filesystem::path& path, std::optional<ImageLine> line) {
    const QImage image = readImage(path, Encoding::Srgb);
    const auto [from, to] =
        line.value_or(image.width() >= image.height() ? ImageLine{} : ImageLine{{0.5, 0}, {0.5, 1}});
    const double pixels =
        std::max(std::abs(to[0] - from[0]) * image.width(), std::abs(to[1] - from[1]) * image.height());
    const int count = static_cast<int>(std::lround(std::clamp(pixels, 2.0, 4096.0)));
    const auto index = [](double fraction, int size) {
        return static_cast<int>(std::clamp(fraction * size, 0.0, size - 1.0));
    };
    Stops samples;
    for (int i = 0; i < count; ++i) {
        const double along = (i + 0.5) / count;
        samples.push_back({i / (count - 1.0), pixelOf(image, index(std::lerp(from[0], to[0], along), image.width()),
                                                      index(1 - std::lerp(from[1], to[1], along), image.height()))});
    }
    return fitStops(samples, mostSampledStops);
}

Stops stopsByLuminance(const std::filesystem::path& path) {
    std::vector<Color> pixels = visiblePixels(readImage(path, Encoding::Srgb));
    if (pixels.empty())
        throw Error("the image is transparent all over", {.file = path.string()});
    std::ranges::stable_sort(pixels, {}, luminanceOf);
    const std::size_t bands = std::min(pixels.size(), mostSampledStops);
    Stops samples;
    for (std::size_t band = 0; band < bands; ++band) {
        const std::size_t first = band * pixels.size() / bands;
        const std::size_t end = (band + 1) * pixels.size() / bands;
        Color mean;
        for (std::size_t i = first; i < end; ++i) {
            for (const auto channel : {&Color::red, &Color::green, &Color::blue})
                mean.*channel += pixels[i].*channel / static_cast<double>(end - first);
        }
        samples.push_back({static_cast<double>(band) / std::max(static_cast<double>(bands - 1), 1.0), mean});
    }
    return fitStops(samples, bands);
}

} // namespace loom
