#pragma once

#include "core/fit/scalar_image.h"

#include <glm/vec2.hpp>

#include <optional>

namespace loom::fit {

/// The reciprocal lattice of a periodic pattern: two frequencies, in cycles per unit, whose integer combinations are
/// all its others.
struct Lattice {
    glm::dvec2 first;
    glm::dvec2 second;
    double fraction = 0; ///< About how much of the image's variance repeats.
};

/// A photo counts as regular if at least this fraction of its variance repeats. No irregular photo was seen to reach
/// it.
inline constexpr double regularFraction = 0.14;

/// Finds the lattice of a centred image. Nothing if no pattern in it repeats about three times or more.
std::optional<Lattice> findLattice(const ScalarImage& image);

/// One of the two methods that findLattice() tries: from the peaks of the image's autocorrelation.
std::optional<Lattice> latticeByAutocorrelation(const ScalarImage& image);

} // namespace loom::fit
