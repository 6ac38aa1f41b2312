#pragma once

#include "core/ir/ops.h"

// Patterns of cells. A Gaussian cannot follow a value across a cell's wall, so such a pattern states its exact value,
// which serves plain shaders, ranges and gradients, and beside it how to filter that value. Throughout, `place` is the
// position on the pattern's plane and `size` is that of a cell there; both have two components.
namespace loom::ir {

/// The value at the pixel's centre, with no gradient. Picking the cell by it leaves the inside of the cell smooth.
Value atPixelCentre(Value value);
bool isAtPixelCentre(Value value);

/// Filters a value by a function of shaders/library. That takes the place, its spread over the pixel (variance of x,
/// variance of y, covariance) and the settings, and gives (mean, variance). It is constant once both deviations reach
/// the size of a cell.
struct Estimator : Op {
    enum class Kind : std::uint8_t {
        Mask,      ///< 0 or 1.
        Level,     ///< Continuous.
        Attribute, ///< From 0 to 1, with a jump at each wall.
    };

    Estimator(std::string_view estimate, Kind kind) noexcept;

    Value operator()(Value exact, Value place, Value size, const Values& settings) const;
};

/// `exact`, filtered by its own operations while the pixel is small beside a cell. From afar it has these statistics.
Value fadingTo(Value exact, Value place, Value size, Operand mean, Operand variance);

/// `value` itself, with the request that a long footprint be cut into several taps where it spans a good part of a unit
/// of `cell`, which has two or three components. The two above make this request by themselves.
Value requestSupersampling(Value value, Value cell);

/// Whether `value` comes from one of the above, and so equals its first operand at a point.
bool isCellular(Value value);

/// Whether an Estimator or fadingTo() made it.
bool isEstimated(Value value);

/// The position in cells that `value` wants taps for, or none.
Value cellOf(Value value);

/// If `value` is a trait of a cell, the same without blending across walls. Otherwise none.
Value unblended(Value value);

} // namespace loom::ir
