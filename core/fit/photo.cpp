#include "core/fit/photo.h"

#include "core/base/color.h"
#include "core/base/error.h"
#include "core/image/codecs/image_file.h"

#include <Eigen/Cholesky>
#include <QtGui/QImage>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace loom {
namespace {

using Rgba = Eigen::Array4f;

/// A picture on its way to being a photo.
struct Pixels {
    QSize size;
    std::vector<Rgba> values;
};

std::string described(QSize size) {
    return std::to_string(size.width()) + " by " + std::to_string(size.height()) + " pixels";
}

void checkCrop(const Crop& crop) {
    const auto fits = [](double start, double length) { return start >= 0 && length > 0 && start + length < 1 + 1e-6; };
    if (!fits(crop.left, crop.width) || !fits(crop.top, crop.height))
        throw Error("the crop must lie within the image, from 0 to 1, and not be empty");
}

QRect areaOf(const Crop& crop, QSize size) {
    const QRectF area(crop.left * size.width(), crop.top * size.height(), crop.width * size.width(),
                      crop.height * size.height());
    return QRect(area.topLeft().toPoint(), area.bottomRight().toPoint() - QPoint(1, 1)) & QRect({}, size);
}

/// Reads rows of an area of an image, and passes the colours through a curve.
class RowReader {
public:
    RowReader(const QImage& image, QRect area, double (*curve)(double))
        : image_(image), area_(area), valueOfLevel_(image.depth() > 32 ? 65536 : 256), row_(area.width()) {
        for (std::size_t level = 0; level < valueOfLevel_.size(); ++level)
            valueOfLevel_[level] =
                static_cast<float>(curve(static_cast<double>(level) / static_cast<double>(valueOfLevel_.size() - 1)));
    }

    std::vector<Rgba>& operator()(int y) {
        const uchar* bytes = image_.constScanLine(area_.top() + y);
        if (image_.depth() > 32)
            read(reinterpret_cast<const quint16*>(bytes));
        else
            read(bytes);
        return row_;
    }

private:
    template <class Level>
    void read(const Level* levels) {
        levels += std::ptrdiff_t{4} * area_.left();
        for (Rgba& pixel : row_) {
            pixel = Rgba(valueOfLevel_[levels[0]], valueOfLevel_[levels[1]], valueOfLevel_[levels[2]],
                         static_cast<float>(levels[3]) / std::numeric_limits<Level>::max());
            levels += 4;
        }
    }

    const QImage& image_;
    QRect area_;
    std::vector<float> valueOfLevel_;
    std::vector<Rgba> row_;
};

Pixels copied(const QImage& image, QRect area) {
    RowReader rowAt(image, area, [](double value) { return value; });
    Pixels pixels{area.size()};
    for (int y = 0; y < area.height(); ++y)
        std::ranges::copy(rowAt(y), std::back_inserter(pixels.values));
    return pixels;
}

/// The pixels of a longer row that make one of a shorter.
struct Window {
    int first = 0;
    std::vector<float> weights;
};

/// Lanczos's filter keeps the spectrum nearly level up to the finest detail that is left, and folds little into it.
std::vector<Window> lanczosWindows(int longer, int shorter) {
    constexpr int lobes = 3;
    const auto sinc = [](double x) { return x == 0 ? 1 : std::sin(std::numbers::pi * x) / (std::numbers::pi * x); };
    const double step = static_cast<double>(longer) / shorter;
    std::vector<Window> windows(shorter);
    for (int i = 0; i < shorter; ++i) {
        const double centre = (i + 0.5) * step - 0.5;
        auto& [first, weights] = windows[i];
        first = std::max(static_cast<int>(std::ceil(centre - lobes * step)), 0);
        float total = 0;
        for (int at = first; at < longer && at < centre + lobes * step; ++at) {
            const double x = (at - centre) / step;
            total += weights.emplace_back(static_cast<float>(sinc(x) * sinc(x / lobes)));
        }
        for (float& weight : weights)
            weight /= total;
    }
    return windows;
}

/// In linear light, and with each colour weighed by its alpha. Only one row of the image is held as floats.
Pixels scaledDown(const QImage& image, QRect area, QSize size) {
    const std::vector<Window> across = lanczosWindows(area.width(), size.width());
    const std::vector<Window> down = lanczosWindows(area.height(), size.height());
    RowReader rowAt(image, area, srgbToLinear);
    Pixels pixels{size, std::vector<Rgba>(across.size() * down.size(), Rgba::Zero())};
    std::vector<Rgba> narrow(across.size());
    for (int y = 0; y < area.height(); ++y) {
        std::vector<Rgba>& row = rowAt(y);
        for (Rgba& pixel : row)
            pixel *= Rgba(pixel[3], pixel[3], pixel[3], 1);
        std::ranges::transform(across, narrow.begin(), [&](const Window& window) {
            Rgba sum = Rgba::Zero();
            for (std::size_t i = 0; i < window.weights.size(); ++i)
                sum += row[window.first + i] * window.weights[i];
            return sum;
        });
        for (std::size_t line = 0; line < down.size() && down[line].first <= y; ++line) {
            const std::size_t tap = y - down[line].first;
            for (std::size_t x = 0; tap < down[line].weights.size() && x < narrow.size(); ++x)
                pixels.values[line * narrow.size() + x] += narrow[x] * down[line].weights[tap];
        }
    }
    for (Rgba& pixel : pixels.values) {
        for (int channel = 0; channel < 3; ++channel)
            pixel[channel] =
                static_cast<float>(linearToSrgb(std::clamp(pixel[channel] / std::max(pixel[3], 1e-3F), 0.0F, 1.0F)));
    }
    return pixels;
}

Pixels withinBounds(const QImage& image, QRect area, const std::string& subject) {
    if (std::min(area.width(), area.height()) < Photo::leastSide)
        throw Error(subject + " is too small: it is " + described(area.size()) + ", and a fit needs at least " +
                    described({Photo::leastSide, Photo::leastSide}));
    const int longest = std::max(area.width(), area.height());
    if (longest <= Photo::mostSide)
        return copied(image, area);
    const QSize size = area.size() * (static_cast<double>(Photo::mostSide) / longest);
    if (std::min(size.width(), size.height()) < Photo::leastSide)
        throw Error(subject + " is too narrow: crop it to at most " +
                    std::to_string(Photo::mostSide / Photo::leastSide) + " times as long as it is wide");
    return scaledDown(image, area, size);
}

/// Pixels that do not count take the mean colour of the others, so that what lay hidden there is never seen.
Photo photoOf(const Pixels& pixels, const std::string& subject) {
    const auto isSolid = [](const Rgba& pixel) { return pixel[3] >= 0.5F; };
    Eigen::Array4d sum = Eigen::Array4d::Zero();
    Eigen::Array4d squares = sum;
    std::size_t count = 0;
    for (const Rgba& pixel : pixels.values) {
        if (isSolid(pixel)) {
            sum += pixel.cast<double>();
            squares += pixel.cast<double>().square();
            ++count;
        }
    }
    if (count < std::max<std::size_t>(Photo::leastSide * Photo::leastSide / 4, pixels.values.size() / 20))
        throw Error(subject + (count == 0 ? " is wholly transparent" : " is nearly all transparent") +
                    ", so there is nothing to fit");
    const Eigen::Array4d mean = sum / static_cast<double>(count);
    if ((squares / static_cast<double>(count) - mean.square()).head<3>().maxCoeff() < std::pow(0.5 / 255, 2))
        throw Error(subject + " is one flat colour, so there is no texture to fit");

    Photo photo{pixels.size.width(), pixels.size.height()};
    photo.pixels.reserve(pixels.values.size());
    for (const Rgba& pixel : pixels.values) {
        const Rgba color = isSolid(pixel) ? pixel : Rgba(mean.cast<float>());
        photo.pixels.push_back({color[0], color[1], color[2]});
        if (count < pixels.values.size())
            photo.solid.push_back(isSolid(pixel));
    }
    return photo;
}

using Cubic = Eigen::Matrix<double, 10, 1>;

/// The terms of a cubic at a place in the photo, given in pixels.
Cubic termsAt(const Photo& photo, double column, double row) {
    const double x = 2 * column / photo.width - 1;
    const double y = 2 * row / photo.height - 1;
    return {1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y};
}

/// The logarithm of the light. A cubic follows a lamp to one side and dark corners, but not the material's blotches.
Cubic lightOn(const Photo& photo, const std::vector<float>& luminances) {
    constexpr int blocks = 16;
    constexpr double darkest = 1e-3;
    std::vector<Eigen::Array4d> sums(std::size_t{blocks} * blocks, Eigen::Array4d::Zero());
    for (int i = 0; i < photo.width * photo.height; ++i) {
        const int x = i % photo.width;
        const int y = i / photo.width;
        if (photo.solid.empty() || photo.solid[i])
            sums[y * blocks / photo.height * blocks + x * blocks / photo.width] +=
                Eigen::Array4d(x, y, luminances[i], 1);
    }
    // The diagonal keeps it level where transparency leaves it free.
    Eigen::Matrix<double, 10, 10> normal = Cubic::Constant(1e-5 * photo.width * photo.height).asDiagonal();
    Cubic known = Cubic::Zero();
    for (const Eigen::Array4d& sum : sums) {
        const Eigen::Array4d mean = sum / std::max(sum[3], 1.0);
        const Cubic terms = termsAt(photo, mean[0], mean[1]);
        normal += sum[3] * terms.lazyProduct(terms.transpose());
        known += sum[3] * std::log(mean[2] + darkest) * terms;
    }
    return normal.llt().solve(known);
}

} // namespace

Photo readPhoto(const std::filesystem::path& path, const Crop& crop) try {
    checkCrop(crop);
    // The decoder's way of shrinking is crude, so the last halving is left to ours.
    const QImage image = readImage(path, Encoding::Srgb, QSizeF(2 / crop.width, 2 / crop.height) * Photo::mostSide);
    const QRect area = areaOf(crop, image.size());
    const std::string subject = area == image.rect() ? "the image" : "the cropped part";
    return photoOf(withinBounds(image, area, subject), subject);
} catch (const Error& error) {
    throw error.inFile(path.string());
}

Photo evenlyLit(Photo photo) {
    std::vector<float> luminances;
    for (Photo::Pixel& pixel : photo.pixels) {
        double luminance = 0;
        for (std::size_t channel = 0; channel < pixel.size(); ++channel) {
            pixel[channel] = static_cast<float>(srgbToLinear(pixel[channel]));
            luminance += pixel[channel] * luminanceWeights[channel];
        }
        luminances.push_back(static_cast<float>(luminance));
    }
    const Cubic light = lightOn(photo, luminances);
    std::vector<double> gains(photo.pixels.size());
    double before = 1e-9;
    double after = 1e-9;
    for (int i = 0; i < photo.width * photo.height; ++i) {
        const int row = i / photo.width;
        if (photo.solid.empty() || photo.solid[i]) {
            gains[i] = std::exp(-light.dot(termsAt(photo, i % photo.width, row)));
            before += luminances[i];
            after += luminances[i] * gains[i];
        }
    }
    for (std::size_t i = 0; i < gains.size(); ++i) {
        const double gain = gains[i] > 0 ? gains[i] * before / after : 1;
        for (float& value : photo.pixels[i])
            value = static_cast<float>(linearToSrgb(std::min(value * gain, 1.0)));
    }
    return photo;
}

} // namespace loom
