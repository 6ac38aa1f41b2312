#pragma once

#include "core/spectrum/kernels.h"
#include "core/spectrum/welch.h"

// The steps of decompose() that cut a spectrum into rectangles and rings.
namespace loom::fit {

/// A square of a spectrum. Squares grow with the frequency, so that every octave has equally many.
struct Cell {
    Blob content; ///< With that of its mirror image.
    double x = 0; ///< Its centre.
    double y = 0;
    double side = 0;
    double area = 0;    ///< Less than the square of the side where it is cut off.
    double density = 0; ///< Of energy, averaged with its surroundings.
};

/// Divides one half of the frequency plane into cells. The other half is its mirror image.
std::vector<Cell> cellsOf(const Spectrum2D& spectrum);

struct Regions {
    Kernels rings;                ///< And discs, which are patches round zero.
    std::vector<Blob> rectangles; ///< The energy that each holds.
};

/// Sorts the cells into classes by their density. A class that fills a centred disc or ring becomes that, and the
/// others are cut into rectangles, the worst filled first, until there are `budget` patches in all.
Regions regionsOf(const std::vector<Cell>& cells, std::size_t budget);

} // namespace loom::fit
