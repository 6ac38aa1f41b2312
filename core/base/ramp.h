#pragma once

#include "core/base/color.h"

#include <string_view>

namespace loom {

enum class Interpolation { Linear, Constant, Smooth, Spline, Oklab };

/// As files spell them, in the order of the enumeration.
inline constexpr std::array<const char*, 5> interpolationNames{"linear", "constant", "smooth", "spline", "oklab"};

/// Returns Linear for an unknown name.
Interpolation interpolationNamed(std::string_view name);

/// Evaluates a colour ramp or a curve on the CPU. The nodes lut.ramp and lut.curve build their shader code from its
/// pieces, so that the editor's widgets and the shader agree.
class Ramp {
public:
    /// Red, green, blue and alpha.
    using Channels = std::array<double, 4>;

    /// A stop, and the segment that leads to it from the stop before. With t running from 0 to 1 along the segment, and
    /// s = smoothstep(t), a spline or an Oklab blend rises by (change of level) · s + lean · (t - s) + bulge · t · (1 -
    /// t).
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

    /// The range of each channel. A straight line through Oklab may leave the colours that a screen can show, and is
    /// clamped to 0 and 1 unless a stop lies further out.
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

/// The settings of a lut.ramp node.
struct RampSettings {
    Stops stops;
    Interpolation interpolation = Interpolation::Linear;

    bool operator==(const RampSettings&) const = default;
};

} // namespace loom
