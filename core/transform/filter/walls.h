#pragma once

#include "core/transform/filter/site.h"

// How ops::split and ops::averaged are filtered.
namespace loom::ir {

/// Into which a split cuts a footprint: see loom_cellsTouched().
inline constexpr double mostPieces = 3;

/// Cuts the footprint at the split's walls, and loops over the pieces. Each is a Gaussian with the centre and the
/// spread of the part that it stands for, so away from the walls there is one, and it is the footprint itself.
Moments addPieces(Value split, const Site& site, const std::function<Moments(const Site&)>& source);

/// Moments::blur for ops::averaged.
Value blurOfCells(Value averaged, Value rowsDiffer, const Moments& position);

/// The moments of a value that is `near` in the share `kept` of a pixel, and `far` in the rest.
Moments mixture(const Moments& near, const Moments& far, Value kept);

/// The moments of a field over a unit cell, measured on the CPU. A sample of it takes this much `work`.
Moments averageOfCell(Value field, double work);

} // namespace loom::ir
