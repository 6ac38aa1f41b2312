#pragma once

#include "core/analysis/cost.h"
#include "core/compiler/shader.h"

namespace loom::ir {

/// The same fields at a point, made to have their true averages from afar.
///
/// The filter takes every distribution for a Gaussian, but turbulence is skewed and a noise has no long tails. So each
/// largest part of the graph that looks the same everywhere is sampled on the CPU, and what the filter misses of its
/// average is added as its detail fades.
Values calibrate(const Values& fields, Ranges& ranges, Costs& costs, Diagnostics& diagnostics);

} // namespace loom::ir
