#pragma once

#include "core/ir/ops.h"

// Operations for nodes that fold, repeat or blur space. Their rules are in core/ir/structural.
namespace loom::ir {

/// floor() at the pixel's centre. Inside splitAtBoundaries(), no footprint crosses a whole number, so this is exact.
Value cellIndex(Value coordinate);

/// The point of the plane at this angle and distance from the origin. The filter goes by its tangent, so a footprint
/// keeps its size.
Value fromPolar(Value turns, Value distance);

/// What the source of a split looks like on the other side of a cell boundary.
enum class Boundary : std::uint8_t {
    Joint,  ///< Anything, so there may be a jump.
    Mirror, ///< Its mirror image, so even an edge that lies on the boundary must not show.
};

/// `source` itself, with a request to the filter: cut the footprint at cell boundaries, filter each piece within its
/// own cell, and blend the results. The boundaries stand across `axis`, with one at zero.
Value splitAtBoundaries(Value source, std::size_t axis, Boundary boundary, double boundariesPerUnit = 1);

/// `source` itself, which repeats in unit cells along the first `dimensions` axes. Once a pixel covers whole cells, it
/// becomes its measured average over one. `rowsDiffer` is 1 if a cell is unlike the one above it, and otherwise 0.
Value averagedOverCells(Value source, Width dimensions, Value rowsDiffer);

/// What the resolve pass makes of blurred(). `function` is a SourceFunction that holds the source, already filtered,
/// and `deviation` is the Gaussian's standard deviation along x, y and z.
Value filteredBlur(Value source, Value deviation, std::size_t function);

/// `field` - `smooth`, where `smooth` is `field` blurred. A plain difference would take their unresolved variances for
/// independent, and add them.
Value detail(Value field, Value smooth);

} // namespace loom::ir
