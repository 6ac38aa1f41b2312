#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Carries an edit through to what depends on it, where the graph would otherwise be invalid.
///
/// Where a node's ports have changed, the values and wires of a port that was renamed follow it, and those that no
/// longer fit are dropped. A change to one node of a parameter is made to all of them. A new port gets a free name.
/// It may throw an Error if `after` is invalid in some other way.
void mendAfterEdit(const Graph& before, Graph& after, const Registry& registry);

} // namespace loom
