#pragma once

#include "core/spectrum/spectrum.h"

namespace loom {

/// The spectrum of pattern(noise), from the noise's own, by the polynomial method (Arnerin 2009, 5.3).
///
/// `values` are the pattern's values at many random points, sorted by the noise's value there. By rank, they give the
/// pattern as a function of a Gaussian variable, whatever the noise's distribution. That function is expanded in
/// Hermite polynomials, whose terms are uncorrelated: term n has the spectrum of the noise convolved n times.
/// `dimensions` is 1 or 2, as the noise was measured.
Spectrum predictPattern(const Spectrum& noise, const std::vector<double>& values, int dimensions);

} // namespace loom
