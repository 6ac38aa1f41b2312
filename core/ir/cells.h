#pragma once

#include "core/ir/hints.h"

/// Hints for patterns of cells, such as bricks. A Gaussian cannot follow a value across a cell's boundary, so such a
/// pattern states its exact value, which serves unfiltered shaders, ranges and gradients, and beside it how to filter
/// that value. Throughout, `place` is the position on the pattern's plane, and `size` is the size of a cell there.
/// Both have two components. All these hints also request supersampling.
namespace loom::ir {

/// Filters a value by a hand-written function of shaders/library. That function takes the place, its spread over the
/// pixel (see spreadOf()) and the settings, and gives (mean, variance). It is constant once the footprint's standard
/// deviations both reach the size of a cell.
struct Estimator : Op {
    enum class Kind : std::uint8_t {
        Mask,      ///< 0 or 1.
        Level,     ///< Continuous.
        Attribute, ///< From 0 to 1, with a jump at each boundary, as a cell's random value has.
    };

    Estimator(std::string_view estimate, Kind kind) noexcept;

    Value operator()(Value exact, Value place, Value size, const Values& settings) const;
};

/// `exact`, filtered by its own operations while the pixel is small beside a cell, and then fading to this mean and
/// variance.
Value fadeWithCell(Value exact, Value place, Value size, Operand mean, Operand variance);

/// Whether an Estimator made it.
bool isEstimated(Value value);

/// The position in cells for which `value` requests supersampling, or none.
Value cellOf(Value value);

/// If `value` is a cell's attribute, the same without blending across boundaries. Otherwise none.
Value unblended(Value value);

} // namespace loom::ir
