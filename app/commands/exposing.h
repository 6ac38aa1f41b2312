#pragma once

#include "core/graph/registry.h"

// The edits that let an input be set from further out. Each makes nodes from the input's value and slider, and wires
// them to it, so the picture stays as it is.
namespace loom {

/// Whether it takes a wire that a plain value could stand for.
bool canExpose(const InputPort& port);

/// As a parameter under a free name. A vector becomes three.
void exposeAsParameter(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input);

/// As an input of the open group.
void exposeAsGroupInput(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input);

} // namespace loom
