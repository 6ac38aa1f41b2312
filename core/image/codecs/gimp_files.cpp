#include "core/image/codecs/gimp_files.h"

#include "core/base/color.h"
#include "core/base/fit_stops.h"
#include "core/base/limits.h"
#include "core/base/text_lines.h"

#include <QtGui/QColor>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace loom {
namespace {

constexpr int mostSegments = 4096;

/// Red, green and blue in sRGB, or hue, saturation and value; and then alpha.
using Encoded = std::array<double, 4>;

// These are numbered as in the file.
enum class Blend { Linear, Curved, Sine, SphereRising, SphereFalling, Step };
enum class Path { Rgb, HueRising, HueFalling };
enum class EndColor { Fixed, Foreground, ClearForeground, Background, ClearBackground };

struct Segment {
    double left = 0;
    double middle = 0;
    double right = 0;
    Encoded from{};
    Encoded to{};
    Blend blend = Blend::Linear;
    Path path = Path::Rgb;
};

Color decoded(const Encoded& color) {
    return {srgbToLinear(color[0]), srgbToLinear(color[1]), srgbToLinear(color[2]), color[3]};
}

void readHeading(TextLines& lines, const std::string& kind) {
    if (!lines.next() || !lines.hasWord(0, "GIMP") || !lines.hasWord(1, kind))
        lines.fail("expected the file to start with \"GIMP " + kind + '"');
}

template <typename Enum>
Enum readCode(const TextLines& lines, std::size_t index, std::string_view what, Enum last) {
    return static_cast<Enum>(lines.whole(index, what, 0, static_cast<int>(last)));
}

Encoded readEnd(const TextLines& lines, std::size_t first, std::size_t typeIndex) {
    Encoded color{};
    for (std::size_t i = 0; i < color.size(); ++i)
        color[i] = std::clamp(lines.number(first + i, "a colour"), 0.0, 1.0);
    if (typeIndex >= lines.words().size())
        return color;
    const EndColor endColor = readCode(lines, typeIndex, "the type of an end's colour", EndColor::ClearBackground);
    const double grey = endColor >= EndColor::Background ? 1 : 0;
    const double alpha = endColor == EndColor::Foreground || endColor == EndColor::Background ? 1 : 0;
    return endColor == EndColor::Fixed ? color : Encoded{grey, grey, grey, alpha};
}

Segment readSegment(const TextLines& lines, double start) {
    Segment segment{lines.number(0, "the left end"),
                    lines.number(1, "the middle"),
                    lines.number(2, "the right end"),
                    readEnd(lines, 3, 13),
                    readEnd(lines, 7, 14),
                    readCode(lines, 11, "the blend function", Blend::Step),
                    readCode(lines, 12, "the colour model", Path::HueFalling)};
    constexpr double rounding = 1e-4;
    if (!std::ranges::is_sorted(std::array{start - 3 * rounding, segment.left - 2 * rounding, segment.middle - rounding,
                                           segment.right, 1 + rounding}))
        lines.fail("the places of the segments must rise, from 0 to 1");
    segment.left = std::max(segment.left, start);
    segment.middle = std::max(segment.middle, segment.left);
    segment.right = std::max(segment.right, segment.middle);
    return segment;
}

/// The fraction of the right end's colour at `along`, from 0 to 1, of the first or the second half of a segment.
double fractionAt(const Segment& segment, int half, double along) {
    const double even = (half + along) / 2;
    switch (segment.blend) {
    case Blend::Curved: {
        const double width = std::max(segment.right - segment.left, 1e-10);
        const double middle = std::clamp((segment.middle - segment.left) / width, 1e-6, 1 - 1e-6);
        return std::pow(half == 0 ? middle * along : std::lerp(middle, 1, along), std::log(0.5) / std::log(middle));
    }
    case Blend::Sine:
        return (1 - std::cos(std::numbers::pi * even)) / 2;
    case Blend::SphereRising:
        return std::sqrt(even * (2 - even));
    case Blend::SphereFalling:
        return 1 - std::sqrt(1 - even * even);
    case Blend::Step:
        return half;
    default:
        return even;
    }
}

Encoded toHsv(const Encoded& rgb) {
    const QColor color =
        QColor::fromRgbF(static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])).toHsv();
    return {std::max(color.hueF(), 0.0F), color.saturationF(), color.valueF(), rgb[3]};
}

Encoded between(const Encoded& a, const Encoded& b, double fraction) {
    Encoded color{};
    std::ranges::transform(a, b, color.begin(), [&](double from, double to) { return std::lerp(from, to, fraction); });
    return color;
}

Color colorAt(const Segment& segment, double fraction) {
    if (segment.path == Path::Rgb)
        return decoded(between(segment.from, segment.to, fraction));
    const Encoded from = toHsv(segment.from);
    Encoded to = toHsv(segment.to);
    // Equal hues make a whole turn.
    if (segment.path == Path::HueRising ? to[0] <= from[0] : to[0] >= from[0])
        to[0] += segment.path == Path::HueRising ? 1 : -1;
    const Encoded hsv = between(from, to, fraction);
    const QColor color = QColor::fromHsvF(static_cast<float>(hsv[0] - std::floor(hsv[0])), static_cast<float>(hsv[1]),
                                          static_cast<float>(hsv[2]));
    return decoded({color.redF(), color.greenF(), color.blueF(), hsv[3]});
}

/// The samples crowd towards the ends, where some blend functions are steep.
void addSamples(const Segment& segment, int steps, Stops& samples) {
    const std::array places{segment.left, segment.middle, segment.right};
    for (int half = 0; half < 2; ++half) {
        for (int i = 0; i <= steps; ++i) {
            const double along = (1 - std::cos(std::numbers::pi * i / steps)) / 2;
            samples.push_back(
                {std::lerp(places[half], places[half + 1], along), colorAt(segment, fractionAt(segment, half, along))});
        }
    }
}

} // namespace

Stops parseGimpGradient(std::string_view bytes) {
    TextLines lines(bytes);
    readHeading(lines, "Gradient");
    if (lines.next() && !lines.startsWithNumber())
        lines.next(); // Its name.
    const int count = lines.whole(0, "the number of segments", 1, mostSegments);
    Stops samples;
    for (int i = 0; i < count; ++i) {
        if (!lines.next())
            lines.fail("the file ends after " + std::to_string(i) + " of its " + std::to_string(count) + " segments");
        addSamples(readSegment(lines, samples.empty() ? 0 : samples.back().at), std::clamp(8192 / count, 2, 512),
                   samples);
    }
    if (lines.next())
        lines.fail("the file goes on after its " + std::to_string(count) + " segments");
    return fitStops(samples, limits::rampStops);
}

Stops parseGimpPalette(std::string_view bytes) {
    TextLines lines(bytes);
    readHeading(lines, "Palette");
    std::size_t channels = 3;
    Stops stops;
    while (lines.next()) {
        if (stops.empty() && !lines.startsWithNumber() && lines.words()[0].find(':') != std::string_view::npos) {
            if (lines.hasWord(0, "Channels:") && lines.hasWord(1, "RGBA"))
                channels = 4;
            continue;
        }
        if (stops.size() == limits::rampStops)
            lines.fail("the palette is over the limit of " + std::to_string(limits::rampStops) + " ramp stops");
        constexpr std::array names{"red", "green", "blue", "alpha"};
        Encoded color{0, 0, 0, 1};
        for (std::size_t i = 0; i < channels; ++i)
            color[i] = lines.whole(i, names[i], 0, 255) / 255.0;
        stops.push_back({static_cast<double>(stops.size()), decoded(color)});
    }
    if (stops.empty())
        lines.fail("the palette has no colours");
    for (Stop& stop : stops)
        stop.at /= static_cast<double>(stops.size());
    return stops;
}

} // namespace loom
