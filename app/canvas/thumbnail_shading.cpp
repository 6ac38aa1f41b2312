#include "app/canvas/thumbnail_shading.h"

#include "app/widgets/text.h"
#include "core/base/color.h"

#include <QColor>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

QRgb pixelOf(const Vector& shade) {
    const auto level = [&](std::size_t lane) {
        return static_cast<int>(std::lround(255 * std::clamp(shade[lane], 0.0, 1.0)));
    };
    return qRgb(level(0), level(1), level(2));
}

/// Zero is mid-grey, as artists know noise. The tint, cool below and warm above, shows where the sign changes.
Vector signedShade(double value) {
    const double grey = 0.5 + 0.5 * value;
    const double tint = std::copysign(std::min(std::abs(value) * 0.4, 0.045), value);
    return {grey + tint, grey, grey - tint};
}

/// A lamp at the upper left and a soft sky: enough to tell matt from glossy, and paint from metal.
glm::vec3 reflected(const glm::vec3& normal, const glm::vec3& color, float roughness, float metallic) {
    const glm::vec3 lamp = glm::normalize(glm::vec3(-0.5, 0.6, 0.65));
    const float facing = std::max(glm::dot(normal, lamp), 0.0F);
    const float alignment = glm::dot(normal, glm::normalize(lamp + glm::vec3(0, 0, 1)));
    // The GGX distribution, under a lamp that is wide enough to show in so few pixels.
    const float alphaSquared = std::pow(roughness, 4.0F) + 0.004F;
    const float highlight = alphaSquared / (4 * std::pow(alignment * alignment * (alphaSquared - 1) + 1, 2.0F));
    const float sky = 0.32F + 0.5F * (1 - roughness) * normal.y * normal.z;
    return color * (1 - metallic) * (0.16F + 0.9F * facing) +
           glm::mix(glm::vec3(0.04F), color, metallic) * (sky + highlight * facing);
}

} // namespace

Thumbnail shaded(const Samples& samples, int side, PortType type) {
    const std::size_t lanes = type == PortType::Scalar ? 1 : 3;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const ir::Data& sample : samples) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            low = std::min<double>(low, sample[lane]);
            high = std::max<double>(high, sample[lane]);
        }
    }
    const double size = std::max({-low, high, 1e-30});
    const bool isData = type == PortType::Scalar || type == PortType::Vector;
    const bool isSigned = isData && low < -0.01 * size;
    // Heights and distances may be far from the range of a colour.
    const bool scaled = isSigned || (isData && high > low && (size > 1.05 || size < 0.2));
    const double scale = scaled ? 1 / size : 1;

    Thumbnail thumbnail{QImage(side, side, QImage::Format_RGB32), {}};
    for (int index = 0; index < side * side; ++index) {
        const ir::Data& sample = samples[static_cast<std::size_t>(index)];
        Vector shade{};
        for (std::size_t lane = 0; lane < 3; ++lane) {
            const double value = sample[lane % lanes] * scale;
            shade[lane] = isSigned ? 0.5 + 0.5 * value : linearToSrgb(std::clamp(value, 0.0, 1.0));
        }
        thumbnail.image.setPixel(index % side, index / side,
                                 pixelOf(isSigned && lanes == 1 ? signedShade(sample[0] * scale) : shade));
    }
    const auto brief = [&](double value) { return shortNumber(std::abs(value) < 0.005 * size ? 0 : value, 2); };
    if (isData && low == high)
        thumbnail.range = shortNumber(low, 4);
    else if (scaled)
        thumbnail.range = brief(low) + " … " + brief(high);
    return thumbnail;
}

const std::vector<Channel>& thumbnailChannels() {
    static const std::vector<Channel> channels = [] {
        std::vector<Channel> marked;
        for (const ChannelInfo& channel : memberChannels) {
            if (channel.inThumbnail)
                marked.push_back(channel.id);
        }
        return marked;
    }();
    return channels;
}

Thumbnail litBall(std::span<const Samples> samples, int side) {
    const std::vector<Channel>& channels = thumbnailChannels();
    Thumbnail thumbnail{QImage(side, side, QImage::Format_ARGB32), {}};
    const float half = static_cast<float>(side) / 2;
    const auto at = [&](Channel field, int x, int y) {
        const Samples& all = samples[std::ranges::find(channels, field) - channels.begin()];
        const ir::Data& sample = all[std::clamp(y, 0, side - 1) * side + std::clamp(x, 0, side - 1)];
        return glm::vec3(sample[0], sample[1], sample[2]);
    };
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const auto saturated = [&](Channel field) { return glm::clamp(at(field, x, y), 0.0F, 1.0F); };
            const glm::vec2 place = glm::vec2(x + 0.5 - half, half - y - 0.5) / half;
            const float depth = std::sqrt(std::max(1 - glm::dot(place, place), 0.01F));
            const glm::vec2 slope = half * glm::vec2(at(Height, x + 1, y).x - at(Height, x - 1, y).x,
                                                     at(Height, x, y - 1).x - at(Height, x, y + 1).x);
            const glm::vec3 normal = glm::normalize(glm::vec3(place - glm::clamp(slope, -1.0F, 1.0F) * depth, depth));
            const glm::vec3 light =
                glm::clamp(reflected(normal, saturated(BaseColor), saturated(Roughness).x, saturated(Metallic).x) *
                                   saturated(Occlusion).x +
                               saturated(Emission),
                           0.0F, 1.0F);
            QColor pixel(pixelOf({linearToSrgb(light.r), linearToSrgb(light.g), linearToSrgb(light.b)}));
            pixel.setAlphaF(std::clamp((1 - glm::length(place)) * half, 0.0F, 1.0F));
            thumbnail.image.setPixelColor(x, y, pixel);
        }
    }
    return thumbnail;
}

} // namespace loom
