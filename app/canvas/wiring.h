#pragma once

#include "app/canvas/node_item.h"
#include "app/commands/edits.h"
#include "core/graph/registry.h"

// Edits of a graph's wires, in terms of the canvas's sockets. Each leaves a valid graph valid.
namespace loom {

/// A wire from this output.
Wire wireFrom(const Graph& graph, const Registry& registry, const Socket& output);
/// The output that a wire comes from.
Socket outputOf(const Graph& graph, const Registry& registry, const Wire& wire);
/// The output that feeds a wired input.
Socket outputFeeding(const Graph& graph, const Registry& registry, const Socket& input);

/// Why two sockets, given in either order, may not be joined; nothing if they may.
std::optional<std::string> refuseJoin(const Graph& graph, const Registry& registry, const Socket& a, const Socket& b);

/// Wires an output to an input, given in either order, in place of any wire that the input had.
void join(Graph& graph, const Registry& registry, const Socket& a, const Socket& b);

/// The socket of `node` that best takes a wire from `loose`, if any does: the first that is free and fits, unless a
/// later one would keep more of a vector or a colour.
std::optional<Socket> partnerFor(const Graph& graph, const Registry& registry, const Socket& loose, const NodeId& node);

/// Those of `nodes`, which must have no wires, that have a partner for `loose`.
NodeSet nodesThatFit(const Graph& graph, const Registry& registry, const Socket& loose, const NodeSet& nodes);

/// Inserts `node` into the wire that feeds `input`. If the node does not fit there, it changes nothing and returns
/// false.
bool insertNode(Graph& graph, const Registry& registry, const NodeId& node, const Socket& input);

/// Bends the wires that feed these inputs at these points. Wires from one output share a reroute. Gives the reroutes.
NodeSet addReroutes(Graph& graph, const Registry& registry, const std::map<Socket, QPointF>& bends);

/// Removes nodes, and feeds whatever they fed from the first of their own inputs that fits.
void dissolveNodes(Graph& graph, const Registry& registry, const NodeSet& ids);

} // namespace loom
