#pragma once

#include "core/fit/lattice.h"
#include "core/graph/literal.h"

namespace loom::fit {

/// For each block of an image, the offset in pixels, along x and y, that aligns the periodic pattern with it.
struct Shifts {
    int block = 1;
    std::array<ScalarImage, 2> along;
};

/// Where the repeats of a pattern lie in an image. Real ones stray from their lattice, so their plain average is
/// blurred.
struct Repeats {
    Lattice lattice;
    Shifts shifts;
    std::array<glm::dvec2, 2> drift{}; ///< The principal axes of that straying, each as long as its standard deviation.
    double spacing = 0;                ///< From one to the next.
};

/// Finds the shifts, by aligning each block of a centred image with the average repeat in several iterations.
Repeats repeatsOf(const ScalarImage& image, const ScalarImage& mask, const Lattice& lattice);

/// The periodic part of an image (Gilet et al. 2012, section 5).
struct Regular {
    PointList cosines;   ///< As `pattern.cosines` takes them, in the image's own units.
    ScalarImage picture; ///< Their sum.
    ScalarImage rest;    ///< The residual: the image less the aligned cosines.
    std::array<glm::dvec2, 2> drift{};
    double spacing = 0;
};

/// The strongest `count` cosines of the average repeat. For a tile, they have whole frequencies.
Regular regularPartOf(const ScalarImage& image, const ScalarImage& mask, const Repeats& repeats, std::size_t count,
                      bool tile);

} // namespace loom::fit
