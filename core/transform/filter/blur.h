#pragma once

#include "core/transform/filter/site.h"

namespace loom::ir {

/// `source` under a Gaussian whose deviation is half of `radius`, along the first two or all three axes.
///
/// It is defined as what the filter makes of the source under that footprint. So the source is filtered here and now,
/// into a function that every later stage calls, whether it filters or not. Throws an Error if it costs too much.
Value blurred(Value source, Value radius, Width dimensions);

/// The moments of ops::blur, from one call with the pixel's footprint and the blur's merged.
Moments filterBlur(Value blur, Value deviation, const Site& site, Value normal);

/// The gradient of one component of ops::blur. It takes differences, since a blur gives a slope to jumps too.
Value gradientOfBlur(Value blur, std::size_t lane);

} // namespace loom::ir
