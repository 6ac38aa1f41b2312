#pragma once

#include "core/base/ramp.h"
#include "core/ir/ops.h"

// A table is its first entry, plus one edge for each change from entry to entry. Averaging commutes with that sum, so
// the filter is exact for the table wherever it is for an edge, and a sum is bounded by the table's flat ends.
namespace loom {

/// An edge from each of `places` to the next. Splines have smooth ones.
ir::Values edgesBetween(const ir::Values& places, ir::Value value, Interpolation interpolation);

/// `levels` is one longer than `edges`.
ir::Value sumOfEdges(const ir::Values& levels, const ir::Values& edges);

/// A table with a list of edges for each of its axes. Along `levels`, the first axis runs fastest.
ir::Value lookUpInGrid(ir::Values levels, const std::vector<ir::Values>& axes);

} // namespace loom
