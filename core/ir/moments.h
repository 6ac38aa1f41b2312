#pragma once

#include "core/ir/program.h"

#include <functional>

namespace loom::ir {

/// A value's response to one source of variation within a pixel. Sources are independent, with unit variance.
struct Term {
    std::size_t source = 0;
    Value weight;
};

/// The first two sources are the pixel's own axes. Each later one is detail that the pixel does not resolve.
inline constexpr std::size_t pixelAxes = 2;

/// A value over a pixel, as the Gaussian variable `mean + Σ weight · source`. Two values that stem from one noise
/// share its source, so their covariance is known wherever they meet again.
struct Moments {
    Value mean;
    std::vector<Term> terms; ///< Sorted by source.

    /// The footprint's variance as a share of that at which no detail is left. Zero if some always is; none if the
    /// value does not depend on the position.
    Value blur;

    bool sharp() const { return terms.empty(); }

    /// The weight of one source, which may be zero.
    Value weight(std::size_t source) const;
    /// By component.
    Value variance() const;
    Value unresolvedVariance() const;
    Value deviation() const;

    /// Adds a term after the others, unless its weight is zero.
    void addTerm(std::size_t source, Value weight);
    /// Adds variation that is independent of all else.
    void addUnresolved(Value variance);
};

/// The number of a source that nothing depends on yet.
std::size_t newSource(Program& program);

/// By component.
Value covariance(const Moments& a, const Moments& b);

/// The moments with this mean whose terms are `rule` of the operands' weights, source by source.
Moments combine(Value mean, std::span<const Moments> operands, const std::function<Value(const Values&)>& rule);

Moments operator+(const Moments& a, const Moments& b);
Moments operator-(const Moments& a, const Moments& b);
Moments operator*(const Moments& a, const Moments& b);

/// The moments of a function of the scalar `input`, from its expectation, its expected slope and the variance that
/// the slope leaves unexplained.
Moments respond(const Moments& input, Value mean, Value slope, Value residual);
/// The same, from the three components of `response`.
Moments respond(const Moments& input, Value response);

/// Merges the newest sources into one once there are many, which keeps a shader's size in line with its graph.
Moments limitTerms(Moments moments);

} // namespace loom::ir
