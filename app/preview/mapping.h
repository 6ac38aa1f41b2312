#pragma once

#include "core/graph/registry.h"
#include "core/render/view.h"

namespace loom {

/// UV if the graph tiles or holds anything flat, which would only be smeared through a solid; otherwise solid.
Mapping naturalMapping(const Graph& graph, const Registry& registry);

} // namespace loom
