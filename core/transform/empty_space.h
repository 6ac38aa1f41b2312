#pragma once

#include <cstdint>
#include <vector>

namespace loom::ir {

class Value;

/// A grid over the unit cube that lets a ray march skip cells with no density. By default nothing is known to be empty.
struct EmptySpace {
    int side = 1;

    /// For each cell, with x fastest: how many cells away, on the furthest axis, the nearest that may hold density is.
    std::vector<std::uint8_t> clearance{0};
};

/// Finds the cells of the unit cube in which range analysis proves `density` to be zero or less, at any time, so that
/// the volume view can skip them. `work` is what one evaluation of it costs, and sets how fine the grid can be.
EmptySpace findEmptySpace(Value density, double work);

} // namespace loom::ir
