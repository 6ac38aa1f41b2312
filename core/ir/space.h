#pragma once

#include "core/ir/ops.h"

// Operations for nodes that fold, repeat or blur space. core/transform/filter/walls.h and blur.h say how they are
// filtered.
namespace loom::ir {

/// floor(), for a coordinate that a split has kept the footprint from crossing whole numbers in: no filter blurs it.
Value cellIndex(Value coordinate);

/// The point of the plane at this angle and distance from the origin. The filter goes by its tangent, so a footprint
/// keeps its size.
Value fromPolar(Value turns, Value distance);

/// What the source of a split is like across a wall.
enum class Boundary : std::uint8_t {
    Joint,  ///< Anything.
    Mirror, ///< Its mirror image, so that even an edge that lies on the wall must not show.
};

/// `source` itself. The filter cuts a footprint at the walls, which stand across `axis` with one at zero, and filters
/// each piece within its own cell.
Value splitAtBoundaries(Value source, std::size_t axis, Boundary boundary, double boundariesPerUnit = 1);

/// `source` itself, which repeats in unit cells along the first `dimensions` axes, and from afar is its average over
/// one. `rowsDiffer` is 1 if a cell is unlike the one above it, and otherwise 0.
Value averagedOverCells(Value source, Width dimensions, Value rowsDiffer);

/// See blurred(). The instruction's index is the function that gives the blurred source.
enum BlurOperand : std::uint8_t { BlurSource, BlurDeviation, BlurKeepsVariance };

/// `field` - `smooth`, where the second is the first one blurred, so that what a pixel hides of the two is related.
Value detail(Value field, Value smooth);

} // namespace loom::ir
