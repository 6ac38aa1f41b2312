#pragma once

#include "core/ir/op.h"

namespace loom::ir {

/// The share of a noise that survives a footprint: 1 / (1 + linear·T + quadratic·T² + area·D), where T is the trace
/// of the footprint's covariance in cells² and D the product of its two largest eigenvalues.
struct Falloff {
    double linear = 0;
    double quadratic = 0;
    double area = 0;
};

/// What the filter knows of a noise with one cell per unit. All of it is measured: see core/spectrum/statistics.h.
struct NoiseStatistics {
    double mean = 0;
    double variance = 0;
    double slopeVariance = 0; ///< Of the derivative along one axis.
    Falloff value;
    Falloff slope;
    /// The terms of loom_unresolved(), in shaders/library/footprint.glsl.
    std::array<double, 2> unresolved{};
    double cutTrace = 0;         ///< The T at which too little is left to be worth evaluating.
    double lowestFrequency = 0;  ///< F_inf, in cycles per cell.
    double highestFrequency = 0; ///< F_sup.
};

/// A random field, given by a function of shaders/library from (vec3 cell, float key, float period) to vec4(gradient,
/// value). A key picks one of many independent fields; a period above zero makes it repeat after that many cells.
struct Noise {
    struct Description {
        std::string_view function;
        Width dimensions = 3;
        Interval range{-1, 1};
        double steepest = 0; ///< No gradient is longer.

        /// A function with a fourth parameter, the footprint's variance along each axis, that gives the same blurred.
        /// Without one, the sharp noise is scaled down by its Falloff, which leaves several times the error.
        std::string_view blurred;
    };

    Noise(const Description& given, const NoiseStatistics& measured);
    Noise(const Noise&) = delete;
    Noise& operator=(const Noise&) = delete;

    Value operator()(Value cell, Value key, Value period) const;

    Description description;
    NoiseStatistics statistics;
    const Op& kernel;
    std::string valueGlsl;
    Op valueOp;
    Op slopeOp; ///< Gives all four numbers.
    Op blurredOp;
};

/// The filtered value of a noise, with its slope across the pixel replaced by the variance that such a slope has on
/// average. The gradient is then not computed.
Moments withoutSlope(const Noise& noise, const Moments& filtered);

/// An offset within a cell for each octave's lattice. The offsets spread evenly, starting from none.
Value octaveShift(Value octave);

} // namespace loom::ir
