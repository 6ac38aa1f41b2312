#pragma once

#include "core/ir/library.h"

#include <functional>

namespace loom::ir {

/// The fraction of a noise that survives a footprint: 1 / (1 + linear·T + quadratic·T² + area·D), where T is the trace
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
    double lowestFrequency = 0;  ///< Of the band that holds most of its energy, in cycles per cell: Arnerin's F_inf.
    double highestFrequency = 0; ///< His F_sup.
};

/// The operands of a noise's operations.
enum NoiseOperand : std::uint8_t { NoiseCell, NoiseKey, NoisePeriod, NoiseFirstSetting };

/// The lanes of the first setting of a noise that is a list of terms.
enum ListSummary : std::uint8_t {
    ListVariance,
    ListSlopeVariance,          ///< Along one axis.
    ListSlopeSharpness,         ///< The variance of the slope's own slope, over that of the slope.
    ListMinificationPerVariance ///< Gives Moments::minification from the footprint's variance across its width.
};

/// A random field, given by a function of shaders/library from (vec3 cell, float key, float period, settings...) to
/// vec4(gradient, value). A key picks one of many independent fields; a period above zero makes it repeat after that
/// many cells along x and y. A node with several outputs has a Noise for each.
struct Noise {
    struct Description {
        std::string_view function;
        Width dimensions = 3;  ///< Of space. Time is a setting.
        Interval range{-1, 1}; ///< Under any settings.
        double steepest = 0;   ///< No gradient is longer. Infinite if the noise jumps.

        /// A function that gives the noise blurred by a footprint, if there is one. Its further parameters are the
        /// footprint in cells: either its variance along each axis, or its two axes and then its unresolved variance,
        /// all as vec3. Without one, the unfiltered noise is scaled down by its Falloff, which leaves several times the
        /// error.
        std::string_view blurred;

        /// For a noise with jumps or creases, in place of `blurred`: a function that need only be right for a slight
        /// blur, since its Falloff is fitted to what it gives. It takes the footprint's two axes and its unresolved
        /// variance, and gives vec4(slope along the first axis, along the second, unresolved variance, mean).
        std::string_view nearby;

        /// A value for each setting, at which the noise is measured. It holds wherever the caller gives no other.
        /// A scalar fills all lanes.
        std::vector<Data> settings;
        /// If the statistics depend on the first setting: its values to measure at, in rising order.
        std::vector<float> sweep;
        /// Tells apart the noises that one function gives under different settings.
        std::string variant;
        /// It adds up impulses that a renderer may draw one by one instead: see core/transform/sparse_layer.h.
        bool drawableImpulses = false;

        double work = noiseWork;
        double iterations = 0; ///< The most iterations that the loops of one evaluation take in all.

        /// For a sum of kernels, whose statistics follow from its settings and replace the measured ones: a function of
        /// the settings that gives vec3(variance, slope variance along one axis, highest frequency). The last setting
        /// of such a noise counts the impulses in a cell, and multiplies `work` and `iterations`. Its `blurred` takes
        /// two axes.
        std::string_view energy;
        /// With `energy`: a function of all settings but the last, and then of the footprint. It gives the fractions of
        /// the variance that the blurred value and its slope across the pixel keep, and Moments::minification.
        std::string_view kept;

        /// For a sum of the terms in a Table, which is in closed form too. Its first setting is a ListSummary, and its
        /// last counts the terms. `blurred` takes two axes. In two dimensions it gives the unresolved variance as the
        /// gradient's z; in three, `nearby` gives that, and holds for any blur.
        bool listed = false;

        /// Its value goes through ir::creased(). That does what a slight blur would, so its own fading starts later.
        bool creased = false;

        bool closedForm() const { return listed || !energy.empty(); }
        std::string name() const { return std::string(function) + (variant.empty() ? "" : " " + variant); }
    };

    /// `measured` has an entry for each value of the sweep, or else a single one.
    Noise(Description given, std::vector<NoiseStatistics> measured);
    Noise(const Noise&) = delete;
    Noise& operator=(const Noise&) = delete;

    /// `settings` are the first few, and may be any fields.
    Value operator()(Value cell, Value key, Value period, const Values& settings = {}) const;

    /// One number of the statistics under the first few settings, interpolated along the sweep.
    Value statistic(Program& program, const Values& settings,
                    const std::function<double(const NoiseStatistics&)>& pick) const;

    /// For a noise in closed form: Description::energy under all of its settings.
    Value energy(const Values& settings) const;

    Description description;
    std::vector<NoiseStatistics> statistics;
    const LibraryFunction& kernel;

    Op valueOp;
    Op slopeOp; ///< Gives all four numbers.
    Op blurredOp;
    Op nearbyOp;
};

/// An offset within a cell for each octave's lattice. The offsets spread evenly, starting from none.
Value octaveShift(Value octave);

} // namespace loom::ir
