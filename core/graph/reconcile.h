#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Updates what depends on an edit, where the graph would otherwise become invalid. The editor calls it after each one.
///
/// Where a node's ports have changed, the values and wires of a renamed port follow it, and those that no longer fit
/// are dropped. A change to one node of a parameter is made to all its nodes. A new group port gets a free name.
/// It may throw an Error if `after` is invalid in some other way.
void reconcileAfterEdit(const Graph& before, Graph& after, const Registry& registry);

} // namespace loom
