#pragma once

#include "core/graph/graph.h"

// Chooses the view that a graph opens in, from the inputs of its material that have wires.

namespace loom {

/// Whether it sets more than a colour and a density.
bool needsLight(const Graph& graph);

/// Whether it sets a density, and nothing that only a surface has.
bool isVolume(const Graph& graph);

} // namespace loom
