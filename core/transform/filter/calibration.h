#pragma once

#include "core/analysis/cost.h"
#include "core/base/diagnostic.h"

namespace loom::ir {

/// The calibration pass: it gives fields that are the same at a point, but that fade to their true averages.
///
/// The filter takes every distribution for a Gaussian, but turbulence is skewed and a noise has no long tails. So each
/// largest part of the graph whose statistics are the same everywhere is sampled on the CPU. What the filter misses of
/// its average is then added in as its detail fades.
Values calibrate(const Values& fields, Ranges& ranges, Costs& costs, Diagnostics& diagnostics);

} // namespace loom::ir
