#pragma once

#include "core/ir/op.h"

namespace loom::ir {

/// A breakpoint of a piecewise linear function: a place where it jumps or bends.
struct Knot {
    float at = 0;
    float margin = 0; ///< How far from `at` the true jump may lie.
    Data jump{};
    Data bend{}; ///< The change of slope.
};

struct Harmonic {
    Data cosine{};
    Data sine{};
};

/// A function of one scalar in the forms that a Gaussian blurs in closed form.
struct PiecewiseFit {
    Data firstSlope{}; ///< Before the first knot. Unused if the function is periodic.
    std::vector<Knot> knots;

    /// Only if the function is periodic.
    Data mean{};
    std::array<Harmonic, 3> harmonics{};
};

struct KnotFit {
    bool faithful = false; ///< Whether the knots follow the function closely enough to be used.
    PiecewiseFit value;
    PiecewiseFit squared; ///< On the same knots. It gives the variance.
};

/// Fits at most `maxKnots` knots to `function`, a field that depends on the position's x alone.
/// It is fitted over `domain`, or over one period from 0 to 1.
KnotFit fitKnots(Value function, Interval domain, bool periodic, std::size_t maxKnots);

} // namespace loom::ir
