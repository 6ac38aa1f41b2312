#pragma once

#include <array>
#include <vector>

namespace loom {

using Vector = std::array<double, 3>;

/// Rows of numbers: the points of a curve, as (x, y); those of a path, as (x, y) and the offsets of the Bézier handles
/// before and after it; or a table of kernels or of cosines.
using PointList = std::vector<std::vector<double>>;

} // namespace loom
