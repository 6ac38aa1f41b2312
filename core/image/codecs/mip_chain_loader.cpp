#include "core/image/codecs/mip_chain_loader.h"

#include "core/base/color.h"
#include "core/base/file_cache.h"
#include "core/base/limits.h"
#include "core/image/codecs/image_file.h"
#include "core/image/codecs/texture_naming.h"

#include <QtGui/QImage>

#include <algorithm>
#include <cmath>
#include <functional>

namespace loom {
namespace {

/// What nearly every GPU can hold.
constexpr int largestTexture = 16384;
/// As in shaders/library/image.glsl.
constexpr int spareRows = 14;

constexpr int whiteLevel = 65535;
constexpr std::size_t channels = Texels::channels;

/// For each texel the mean of each channel, and then the mean of its square.
using Row = std::vector<float>;
constexpr std::size_t moments = 2 * channels;

struct Tap {
    int index;
    float weight;
};

/// A tent over the texels of the larger size, for one of the smaller: 1, 3, 3, 1 where that is just half as long.
std::vector<Tap> tapsFor(int index, int smaller, int larger, bool repeats) {
    const double reach = static_cast<double>(larger) / smaller;
    const double centre = (index + 0.5) * reach - 0.5;
    std::vector<Tap> taps;
    float total = 0;
    for (int at = static_cast<int>(std::floor(centre - reach)) + 1; at < centre + reach; ++at) {
        taps.push_back({repeats ? (at + 2 * larger) % larger : std::clamp(at, 0, larger - 1),
                        static_cast<float>(reach - std::abs(at - centre))});
        total += taps.back().weight;
    }
    for (Tap& tap : taps)
        tap.weight /= total;
    return taps;
}

void addScaled(float* total, const float* values, std::size_t count, float weight) {
    for (std::size_t i = 0; i < count; ++i)
        total[i] += values[i] * weight;
}

/// `rowOf` gives the rows of the larger size, which is too much to hold as floats all at once.
std::vector<Row> halved(const std::function<const Row&(int)>& rowOf, QSize larger, QSize smaller, bool repeats) {
    std::vector<std::vector<Tap>> across(smaller.width());
    for (int x = 0; x < smaller.width(); ++x)
        across[x] = tapsFor(x, smaller.width(), larger.width(), repeats);
    std::vector<Row> rows(smaller.height(), Row(moments * smaller.width()));
    for (int y = 0; y < smaller.height(); ++y) {
        Row blurred(moments * larger.width());
        for (const Tap& tap : tapsFor(y, smaller.height(), larger.height(), repeats))
            addScaled(blurred.data(), rowOf(tap.index).data(), blurred.size(), tap.weight);
        for (std::size_t x = 0; x < across.size(); ++x) {
            for (const Tap& tap : across[x])
                addScaled(&rows[y][moments * x], &blurred[moments * tap.index], moments, tap.weight);
        }
    }
    return rows;
}

/// The mean square of the differences between neighbours, along both axes, from some of the rows.
double slopeVarianceOf(const std::function<const Row&(int)>& rowOf, QSize size) {
    double total = 0;
    double count = 0;
    Row row; // A copy, since the next row may take its place.
    for (int y = 0; y < size.height(); y += size.height() / 128 + 1) {
        row = rowOf(y);
        const Row& above = rowOf(std::min(y + 1, size.height() - 1));
        for (std::size_t i = 0; i < row.size(); ++i) {
            const float along = i + moments < row.size() ? row[i + moments] - row[i] : 0;
            if (i % moments < channels)
                total += along * along + (above[i] - row[i]) * (above[i] - row[i]);
        }
        count += 2.0 * channels * size.width();
    }
    return total / count;
}

class MipChainBuilder {
public:
    /// It is made of the image's colour, or of its alpha.
    MipChainBuilder(const QImage& image, Encoding encoding, bool ofAlpha)
        : image_(image), ofAlpha_(ofAlpha), chain_{.width = image.width(),
                                                   .height = image.height(),
                                                   .encoding = encoding,
                                                   .deep = image.depth() > 32,
                                                   .grey = true},
          texels_("loom_image", image.width() + 2 * std::max(image.width() / 2, 1),
                  (image.height() + spareRows) * (chain_.deep ? 2 : 1)),
          row_(moments * image.width()) {
        for (int level = 0; level <= whiteLevel; ++level) {
            const double value = static_cast<double>(level) / whiteLevel;
            valueOfLevel_.push_back(static_cast<float>(encoding == Encoding::Srgb ? srgbToLinear(value) : value));
            levelOfValue_.push_back(static_cast<float>(encoding == Encoding::Srgb ? linearToSrgb(value) : value));
        }
    }

    MipChain build(bool repeats) {
        storeLargest();
        std::vector<Row> rows;
        const auto rowOf = [&](int y) -> const Row& { return rows.empty() ? largestRow(y) : rows[y]; };
        QSize size = image_.size();
        chain_.slopeVariance = slopeVarianceOf(rowOf, size);
        for (int level = 1; size != QSize(1, 1); ++level) {
            const QSize smaller(std::max(size.width() / 2, 1), std::max(size.height() / 2, 1));
            rows = halved(rowOf, size, smaller, repeats);
            size = smaller;
            storeSmaller(rows, chain_.height - (chain_.height >> (level - 1)) + level - 1);
            if (level <= 2) {
                const double area = std::exp2(2 * level);
                const double left = std::max(slopeVarianceOf(rowOf, size) / area, 1e-20);
                chain_.slopeFalloff = std::max(chain_.slopeVariance / left - 1, 0.0) / ((area - 1) * 5 / 12);
            }
        }
        chain_.texture = namedByContent(std::move(texels_));
        return chain_;
    }

private:
    /// A row of the image in 16 bits, counted from the bottom.
    const std::vector<int>& levelsOf(int y) {
        const uchar* bytes = image_.constScanLine(chain_.height - 1 - y);
        const auto* words = reinterpret_cast<const quint16*>(bytes);
        levels_.resize(channels * chain_.width);
        int* next = levels_.data();
        for (std::size_t x = 0; x < static_cast<std::size_t>(chain_.width); ++x) {
            for (std::size_t channel = 0; channel < channels; ++channel) {
                const std::size_t i = 4 * x + (ofAlpha_ ? 3 : channel);
                *next++ = chain_.deep ? words[i] : bytes[i] * 257;
            }
        }
        return levels_;
    }

    const Row& largestRow(int y) {
        const int* next = levelsOf(y).data();
        for (std::size_t texel = 0; texel < row_.size(); texel += moments) {
            for (std::size_t i = texel; i < texel + channels; ++i) {
                row_[i] = valueOfLevel_[*next++];
                row_[i + channels] = row_[i] * row_[i];
            }
        }
        return row_;
    }

    void store(std::uint8_t* at, int level) const {
        *at = static_cast<std::uint8_t>(chain_.deep ? level / 256 : (level + 128) / 257);
        if (chain_.deep)
            at[texels_.bytes.size() / 2] = static_cast<std::uint8_t>(level % 256);
    }

    void storeValue(std::uint8_t* at, float value) const {
        const float place = std::clamp(value, 0.0F, 1.0F) * whiteLevel;
        const int below = std::min(static_cast<int>(place), whiteLevel - 1);
        const float slope = levelOfValue_[below + 1] - levelOfValue_[below];
        const float level = (levelOfValue_[below] + slope * (place - static_cast<float>(below))) * whiteLevel;
        store(at, static_cast<int>(2 * level + 1) / 2);
    }

    void storeLargest() {
        for (int y = 0; y < chain_.height; ++y) {
            const std::vector<int>& levels = levelsOf(y);
            std::uint8_t* row = texels_.at(0, y);
            for (std::size_t i = 0; i < levels.size(); ++i) {
                store(row + i, levels[i]);
                chain_.grey = chain_.grey && levels[i] == levels[i - i % channels];
            }
        }
    }

    void storeSmaller(const std::vector<Row>& rows, int y) {
        for (const Row& row : rows) {
            std::uint8_t* means = texels_.at(chain_.width, y);
            std::uint8_t* deviations = texels_.at((chain_.width + texels_.width) / 2, y++);
            for (std::size_t texel = 0; texel < row.size(); texel += moments) {
                for (std::size_t i = texel; i < texel + channels; ++i) {
                    storeValue(means++, row[i]);
                    storeValue(deviations++, std::sqrt(std::max(row[i + channels] - row[i] * row[i], 0.0F)));
                }
            }
        }
    }

    const QImage& image_;
    bool ofAlpha_;
    MipChain chain_;
    Texels texels_;
    Row row_;
    std::vector<int> levels_;
    std::vector<float> valueOfLevel_;
    std::vector<float> levelOfValue_;
};

bool isOpaque(const QImage& image) {
    const qsizetype pixelBytes = image.depth() / 8;
    const uchar* bytes = image.constBits();
    for (qsizetype end = pixelBytes; end <= image.sizeInBytes(); end += pixelBytes) {
        if (bytes[end - 1] != 255 || bytes[end - pixelBytes / 4] != 255)
            return false;
    }
    return true;
}

QSize fitting(QSize size, bool deep) {
    return size.boundedTo({largestTexture / 2, largestTexture / (deep ? 2 : 1) - spareRows});
}

ImageMipChains mipChainsOf(QImage image, Encoding encoding, bool repeats) {
    ImageMipChains chains{.aspect = static_cast<double>(image.width()) / image.height()};
    const bool opaque = isOpaque(image);
    if (const QSize size = fitting(image.size(), image.depth() > 32); size != image.size())
        image = image.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation).convertToFormat(image.format());
    chains.color = MipChainBuilder(image, encoding, false).build(repeats);
    if (!opaque)
        chains.alpha = MipChainBuilder(image, Encoding::Linear, true).build(repeats);
    return chains;
}

} // namespace

std::shared_ptr<const ImageMipChains> loadMipChains(const std::filesystem::path& path, Encoding encoding,
                                                    bool repeats) {
    static FileCache<ImageMipChains> cache;
    return cache.get(path, 2 * static_cast<int>(encoding) + (repeats ? 1 : 0),
                     [&] { return mipChainsOf(readImage(path, encoding), encoding, repeats); });
}

std::optional<Diagnostic> warningOnSize(const std::filesystem::path& path) {
    const auto [width, height, deep] = outlineOfImage(path);
    const QSize size = fitting({width, height}, deep);
    if (size == QSize(width, height) || std::max(width, height) > limits::imageSide)
        return std::nullopt;
    return Diagnostic{DiagnosticCode::ImageScaledDown,
                      "the image is scaled down from " + std::to_string(width) + " by " + std::to_string(height) +
                          " to " + std::to_string(size.width()) + " by " + std::to_string(size.height()) +
                          " pixels, to fit a GPU",
                      {.file = path.string()}};
}

} // namespace loom
