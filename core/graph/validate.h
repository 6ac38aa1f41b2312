#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Checks all that the compiler and the editor assume of a graph, and throws an Error, with the node and the input, for
/// the first problem: an unknown type or port, a literal of the wrong type or out of bounds, a wire from nowhere or
/// between types that do not fit, a cycle, a limit, an invalid group or parameter.
/// A graph with no output node is valid, since that is a normal state of work; compile() refuses it.
void validate(const Graph& graph, const Registry& registry);

/// Why `wire` may not feed `input` of `node`, in words for the artist; nothing if it may.
std::optional<std::string> refuseWire(const Graph& graph, const Registry& registry, const Wire& wire,
                                      const NodeId& node, const std::string& input);

/// The inputs, by node and name, whose wires carry a type that they cannot take, each with the reason.
std::map<std::pair<NodeId, std::string>, std::string> misfitWires(const Graph& graph, const Registry& registry);

/// Whether a wire that carries `carried` may feed a port of the type `port`.
bool fits(PortType carried, PortType port);

/// The type that a wire carries. `anyTypes` is the result of resolveAnyPorts().
PortType carriedType(const Graph& graph, const Registry& registry, const std::map<NodeId, PortType>& anyTypes,
                     const Wire& wire);

/// Type inference: the actual type of each node's PortType::Any ports. It is Scalar, Vector or Color, and for a reroute
/// also Material. The graph must be valid.
std::map<NodeId, PortType> resolveAnyPorts(const Graph& graph, const Registry& registry);

} // namespace loom
