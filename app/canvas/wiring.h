#pragma once

#include "app/canvas/node_item.h"
#include "core/graph/registry.h"

namespace loom {

/// Why two sockets, given in either order, may not be joined; nothing if they may.
std::optional<std::string> refuseJoin(const Graph& graph, const Registry& registry, const Socket& a, const Socket& b);

/// Wires an output to an input, given in either order, in place of any wire that the input had.
void join(Graph& graph, const Registry& registry, const Socket& a, const Socket& b);

/// The socket of `node` that best takes a wire from `loose`, if any does: the first that fits and is free.
std::optional<Socket> partnerFor(const Graph& graph, const Registry& registry, const Socket& loose, const NodeId& node);

} // namespace loom
