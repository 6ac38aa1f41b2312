#pragma once

#include "core/ir/program.h"

#include <functional>
#include <span>

namespace loom::ir {

/// How much a value follows one noise symbol. As in affine arithmetic, a noise symbol stands for one cause of variation
/// within a pixel. Symbols are independent of each other, with mean 0 and variance 1.
struct Term {
    std::size_t symbol = 0;
    Value weight;
};

/// The first two symbols are the pixel's own axes on the screen. Each later one is detail that is too fine for the
/// pixel to resolve.
inline constexpr std::size_t pixelAxes = 2;

/// What the filter computes in the place of a value: its distribution over a pixel, as the Gaussian variable
/// `mean + Σ weight · symbol`. Two values that stem from one noise share its symbol, so their covariance is known where
/// they meet again, unless a function's boundary or a loop lies between: see packed().
struct Moments {
    Value mean;
    std::vector<Term> terms; ///< Sorted by symbol.
    /// How far the value is minified: the footprint's variance, as a fraction of the variance at which no detail is
    /// left. A sum uses it to skip octaves. Zero if some detail always stays; none if the position has no effect.
    Value minification;

    /// Whether it has no variance.
    bool isPoint() const { return terms.empty(); }
    /// The weight of one symbol, which may be zero.
    Value weight(std::size_t symbol) const;
    /// By component.
    Value variance() const;
    /// The part of the variance that does not come from the pixel's axes.
    Value unresolvedVariance() const;
    /// The standard deviation.
    Value deviation() const;

    /// Adds a term after the others, unless its weight is zero.
    void addTerm(std::size_t symbol, Value weight);
    /// Adds variation that is independent of all else.
    void addUnresolved(Value variance);

    /// The four values that a function returns or a loop carries: the mean, the weights of the pixel's axes, and the
    /// unresolved variance. Which symbols that variance came from is lost.
    Values packed() const;
    /// From those, or from the mean alone.
    static Moments unpacked(std::span<const Value> parts);
};

/// The number of a symbol that nothing depends on yet.
std::size_t newNoiseSymbol(Program& program);

Values meansOf(std::span<const Moments> moments);

/// By component.
Value covariance(const Moments& a, const Moments& b);

/// The moments of a linear function: this mean, and for each symbol `rule` of the operands' weights.
Moments combine(Value mean, std::span<const Moments> operands, const std::function<Value(const Values&)>& rule);

Moments operator+(const Moments& a, const Moments& b);
Moments operator-(const Moments& a, const Moments& b);
Moments operator*(const Moments& a, const Moments& b);

/// The moments of a function of the scalar `input`, from its expectation, its expected slope and the variance that
/// the slope leaves unexplained.
Moments respond(const Moments& input, Value mean, Value slope, Value residual);
/// The same, from the three components of `response`.
Moments respond(const Moments& input, Value response);

/// `value`, computed in a branch that is only taken where `mask` may be other than zero within the pixel.
Moments guarded(const Moments& mask, const Moments& value);

/// Moments::minification of a result. It has lost its detail when all its operands have, or when `own` says so.
Value minificationOf(Value own, std::span<const Moments> operands);

/// Merges the newest symbols into one once there are many, which keeps a shader's size in line with its graph.
Moments limitTerms(Moments moments);

} // namespace loom::ir
