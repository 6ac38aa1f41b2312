#include "core/transform/empty_space.h"

#include "core/analysis/ranges.h"

namespace loom::ir {
namespace {

constexpr int finestSide = 32;

/// Cells are taken a little too large, since the filter blurs density across their boundaries.
constexpr double overlap = 1.0 / 512;

/// Bounds the time that one compile spends here. A graph that would pass it gets a coarser grid.
constexpr double maxGridWork = 1e8;

using Cell = std::array<int, 3>;

class Grid {
public:
    explicit Grid(int side) : side_(side), clearance_(static_cast<std::size_t>(side) * side * side) {}

    std::uint8_t& operator[](const Cell& cell) {
        return clearance_[(static_cast<std::size_t>(cell[2]) * side_ + cell[1]) * side_ + cell[0]];
    }

    template <typename Visit>
    static void forEachCell(int side, Visit visit) {
        for (int i = 0; i < side * side * side; ++i)
            visit(Cell{i % side, i / side % side, i / side / side});
    }

    /// Marks the empty cells of a cube of cells, halving it while it is neither all empty nor all filled.
    void subdivide(BoxRange& densityOver, const Cell& corner, int size) {
        const Interval density = densityOver(eachLane([&](std::size_t axis) {
            const double low = axis < corner.size() ? corner[axis] : 0;
            return Interval{low / side_ - overlap, (low + size) / side_ + overlap};
        }))[0];
        const auto shifted = [&](const Cell& by, int step) {
            return Cell{corner[0] + by[0] * step, corner[1] + by[1] * step, corner[2] + by[2] * step};
        };
        if (density.high <= 0)
            forEachCell(size, [&](const Cell& cell) { (*this)[shifted(cell, 1)] = static_cast<std::uint8_t>(side_); });
        else if (size > 1 && density.low <= 0)
            forEachCell(2, [&](const Cell& half) { subdivide(densityOver, shifted(half, size / 2), size / 2); });
    }

    /// The largest of three distances can be found one axis at a time.
    EmptySpace measureClearance() {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            Grid before = *this;
            forEachCell(side_, [&](const Cell& cell) {
                int least = before[cell];
                const int last = std::min(cell[axis] + least, side_);
                Cell other = cell;
                for (other[axis] = std::max(cell[axis] - least, 0); other[axis] < last; ++other[axis])
                    least = std::min(least, std::max<int>(before[other], std::abs(other[axis] - cell[axis])));
                (*this)[cell] = static_cast<std::uint8_t>(least);
            });
        }
        return {side_, clearance_};
    }

private:
    int side_;
    std::vector<std::uint8_t> clearance_;
};

} // namespace

EmptySpace findEmptySpace(Value density, double work) {
    int side = density.known() ? 1 : finestSide;
    while (side > 1 && work * side * side * side > maxGridWork)
        side /= 2;
    Grid grid(side);
    BoxRange densityOver(density);
    grid.subdivide(densityOver, {}, side);
    return grid.measureClearance();
}

} // namespace loom::ir
