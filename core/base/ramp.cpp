#include "core/base/ramp.h"

#include "core/base/oklab.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr std::size_t alphaChannel = 3;

Stops greysOf(const PointList& points) {
    Stops stops;
    for (const std::vector<double>& point : points)
        stops.push_back({point[0], {point[1], point[1], point[1]}});
    return stops;
}

Vector coneRoots(const Ramp::Channels& level) {
    const Vector cones = oklab::times(oklab::conesOfColor, {level[0], level[1], level[2]});
    return {std::cbrt(cones[0]), std::cbrt(cones[1]), std::cbrt(cones[2])};
}

} // namespace

Interpolation interpolationNamed(std::string_view name) {
    const auto* const found = std::find(interpolationNames.begin(), interpolationNames.end(), name);
    return found == interpolationNames.end() ? Interpolation::Linear
                                             : static_cast<Interpolation>(found - interpolationNames.begin());
}

Ramp::Ramp(Stops stops, Interpolation interpolation) : interpolation_(interpolation) {
    std::ranges::stable_sort(stops, {}, &Stop::at);
    for (const auto& [at, color] : stops)
        pieces_.push_back({at, {color.red, color.green, color.blue, color.alpha}});
    least_ = most_ = pieces_.front().level;
    if (interpolation == Interpolation::Oklab) {
        std::fill_n(least_.begin(), alphaChannel, 0);
        std::fill_n(most_.begin(), alphaChannel, 1);
        for (std::size_t piece = 1; piece < pieces_.size(); ++piece)
            fitOklab(piece);
    }
    for (std::size_t channel = 0; channel < least_.size(); ++channel) {
        for (const Piece& piece : pieces_) {
            least_[channel] = std::min(least_[channel], piece.level[channel]);
            most_[channel] = std::max(most_[channel], piece.level[channel]);
        }
        if (interpolation == Interpolation::Spline)
            fitSpline(channel);
    }
}

Ramp::Ramp(const PointList& points, Interpolation interpolation) : Ramp(greysOf(points), interpolation) {}

Color Ramp::operator()(double at) const {
    const auto next = std::ranges::upper_bound(pieces_, at, {}, &Piece::at);
    const Piece& from = next == pieces_.begin() ? *next : *std::prev(next);
    Channels level = from.level;
    if (next != pieces_.begin() && next != pieces_.end() && interpolation_ != Interpolation::Constant) {
        const double t = (at - from.at) / (next->at - from.at);
        const double s = interpolation_ == Interpolation::Linear ? t : t * t * (3 - 2 * t);
        for (std::size_t i = 0; i < level.size(); ++i) {
            level[i] += (next->level[i] - from.level[i]) * s + next->lean[i] * (t - s) + next->bulge[i] * t * (1 - t);
            level[i] = std::clamp(level[i], least_[i], most_[i]);
        }
    }
    return {level[0], level[1], level[2], level[3]};
}

/// The slopes are by t, at the two ends of the piece.
void Ramp::setSlopes(std::size_t piece, std::size_t channel, double first, double last) {
    pieces_[piece].lean[channel] = (first + last) / 2;
    pieces_[piece].bulge[channel] = (first - last) / 2;
}

// The slope at a stop is a harmonic mean of the chords on its two sides, or zero where they disagree, so no piece
// overshoots (Fritsch and Butland 1984). The spline runs straight out at its ends, and at a jump.
void Ramp::fitSpline(std::size_t channel) {
    const auto width = [&](std::size_t piece) {
        return piece > 0 && piece < pieces_.size() ? pieces_[piece].at - pieces_[piece - 1].at : 0;
    };
    const auto change = [&](std::size_t piece) {
        return pieces_[piece].level[channel] - pieces_[piece - 1].level[channel];
    };
    const auto slopeTowards = [&](std::size_t piece, std::size_t neighbour) {
        if (change(piece) * change(neighbour) <= 0)
            return 0.0;
        const double fraction = width(neighbour) / (width(piece) + width(neighbour));
        const double steeper = change(piece) * width(neighbour) / (change(neighbour) * width(piece));
        return 3 * change(piece) / (1 + fraction + (2 - fraction) * steeper);
    };
    for (std::size_t piece = 1; piece < pieces_.size(); ++piece) {
        const bool follows = width(piece) > 0 && width(piece - 1) > 0;
        const bool leads = width(piece) > 0 && width(piece + 1) > 0;
        const double first = follows ? slopeTowards(piece, piece - 1) : change(piece);
        const double last = leads ? slopeTowards(piece, piece + 1) : change(piece);
        setSlopes(piece, channel, follows ? first : (3 * change(piece) - last) / 2,
                  leads ? last : (3 * change(piece) - first) / 2);
    }
}

// A straight line through Oklab is one through the cones' cube roots, so in linear light it is exactly a cubic.
void Ramp::fitOklab(std::size_t piece) {
    const Vector from = coneRoots(pieces_[piece - 1].level);
    const Vector to = coneRoots(pieces_[piece].level);
    const auto slopeAt = [&](const Vector& roots) {
        Vector cones{};
        for (std::size_t i = 0; i < cones.size(); ++i)
            cones[i] = 3 * roots[i] * roots[i] * (to[i] - from[i]);
        return oklab::times(oklab::colorOfCones, cones);
    };
    for (std::size_t channel = 0; channel < alphaChannel; ++channel)
        setSlopes(piece, channel, slopeAt(from)[channel], slopeAt(to)[channel]);
    const double fade = pieces_[piece].level[alphaChannel] - pieces_[piece - 1].level[alphaChannel];
    setSlopes(piece, alphaChannel, fade, fade);
}

} // namespace loom
