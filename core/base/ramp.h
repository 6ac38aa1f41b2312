#pragma once

#include "core/base/color.h"

#include <string_view>

namespace loom {

enum class Interpolation { Linear, Constant, Smooth, Spline, Oklab };

/// As files spell them, in the order of the enumeration.
inline constexpr std::array<const char*, 5> interpolationNames{"linear", "constant", "smooth", "spline", "oklab"};

/// Linear for a name that is none of them.
Interpolation interpolationNamed(std::string_view name);

/// The function of lut.ramp and lut.curve, on the CPU. Their shaders are made from its pieces, so the two agree.
class Ramp {
public:
    /// Red, green, blue and alpha.
    using Channels = std::array<double, 4>;

    /// A stop, and the way to it from the one before. With t running from 0 to 1 between the two, and s the smooth
    /// step of t, a spline or an Oklab blend rises by (change of level) · s + lean · (t - s) + bulge · t · (1 - t).
    struct Piece {
        double at = 0;
        Channels level{};
        Channels lean{};
        Channels bulge{};
    };

    /// There must be at least one stop.
    Ramp(Stops stops, Interpolation interpolation);
    /// A curve, as a ramp of greys.
    Ramp(const PointList& points, Interpolation interpolation);

    Color operator()(double at) const;
    /// The value of a curve.
    double level(double at) const { return (*this)(at).red; }

    Interpolation interpolation() const { return interpolation_; }
    /// In rising order.
    const std::vector<Piece>& pieces() const { return pieces_; }

    /// No channel leaves these. A straight line through Oklab may leave the colours that a screen can show, and is cut
    /// off at 0 and 1 unless a stop lies further out.
    const Channels& least() const { return least_; }
    const Channels& most() const { return most_; }

private:
    void setSlopes(std::size_t piece, std::size_t channel, double first, double last);
    void fitSpline(std::size_t channel);
    void fitOklab(std::size_t piece);

    Interpolation interpolation_;
    std::vector<Piece> pieces_;
    Channels least_{};
    Channels most_{};
};

} // namespace loom
