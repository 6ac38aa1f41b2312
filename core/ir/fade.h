#pragma once

#include "core/ir/moments.h"

/// Fading: once a pixel is about as large as a pattern's features, filtering them one by one no longer works, and the
/// pattern gives way to its average. Cells, shapes, scatters and measured corrections all do so by the one hint here.
namespace loom::ir {

/// What is left of a pattern whose detail is too fine to see.
struct Average {
    Value mean;
    Value variance;
    /// The variance of its gradient along x, y and z, which becomes roughness. If there is none, the gradient keeps the
    /// size that it has at the pixel's centre, and only loses its direction.
    Value slopeVariance;
};

/// Average::slopeVariance of a flat pattern with no grain, from the mean square of its gradient's length.
Value slopeVarianceInPlane(Value meanSquareSlope);

/// How a pattern gets from its detail to its average. Both are single numbers for a pixel: see spreadOf().
struct Fade {
    enum class Kind : std::uint8_t {
        Attenuate, ///< Its contrast shrinks, as a blurred wave's does. What that loses is part of the average's
                   ///< variance.
        Dissolve,  ///< The average takes over a growing fraction of the pixel, and the rest keeps its own variance.
    };

    Kind kind;
    Value amount;       ///< From 0, which it must be at a point, to 1, where only the average is left.
    Value minification; ///< Moments::minification of the result. A constant zero says that its average is not flat.
};

/// `value`, giving way to `average`. At a point it is `value`.
Value fadeToAverage(Value value, const Average& average, const Fade& fade);

/// Zero at a point, and `offset` once it has faded in. It corrects an average without changing what a graph means.
Value fadeIn(Value offset, const Fade& fade);

/// A factor for the gradient of `owner`: 1 at a point, and mean 0 with variance 1 once faded, so that the bumps which
/// are lost become roughness. Each owner has its own, or two in one product would vary together and keep a mean.
Value slopeFactor(Value owner, const Fade& fade);

/// Whether it is a pattern that fadeToAverage() has given a known average.
bool hasAverage(Value value);
/// Whether that average is also the same at every position.
bool hasFlatAverage(Value value);
Fade::Kind fadeKindOf(Value value);

/// The blend itself: `near` with its variation scaled by 1 - `amount`, and the rest made up from the average. Midway, a
/// fraction amount · (1 - amount) of `transition` is added to the variance.
Moments faded(const Moments& near, Value mean, Value variance, Value amount, Value transition);

} // namespace loom::ir
