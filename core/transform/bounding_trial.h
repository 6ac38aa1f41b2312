#pragma once

#include "core/analysis/ranges.h"

// Trials on the CPU, at fixed points of the unit cube, that tell whether a test would save more than it costs.
// A GPU shades neighbouring pixels in step, so work counts as saved only where a whole cluster of points saves it.
namespace loom::ir {

/// The fraction of its octaves that `sum` skips if it matters only in `intervals`.
double fractionOfOctavesSkipped(Value sum, const std::vector<SymbolicInterval>& intervals, Interval sourceRange);

/// The fraction of the space in which `mask` is zero.
double fractionMasked(Value mask);

} // namespace loom::ir
