#pragma once

#include "core/graph/registry.h"

// Edits that turn an input into a parameter or into an input of its group. Each makes nodes from the input's value and
// slider and wires them to it, so the picture stays as it is.
namespace loom {

/// Whether the input takes a wire of a type that a plain value can replace.
bool canExpose(const InputPort& port);

/// As a parameter under a free name. A vector becomes three.
void exposeAsParameter(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input);

/// As an input of the open group.
void exposeAsGroupInput(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input);

} // namespace loom
