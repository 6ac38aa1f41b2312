#pragma once

#include "core/graph/graph.h"
#include "core/passes/filter.h"

namespace loom::ir {

/// The most times that one pixel evaluates `fields` at this quality.
int mostTaps(Quality quality, const Values& fields);

/// The region of loom_material(p, dpdx, dpdy, time), from a field for each MaterialField.
/// With no quality, it is point-sampled.
std::size_t shadeMaterial(const Values& fields, Filter& filter, std::optional<Quality> quality);

} // namespace loom::ir
