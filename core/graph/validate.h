#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Throws an Error, naming the node and the input, for the first fault: an unknown type or port, a literal of the
/// wrong kind or out of bounds, a wire from nowhere or between types that do not fit, a cycle, a limit.
/// A graph with no output node is valid, since it is a normal state of work; compile() refuses it.
void validate(const Graph& graph, const Registry& registry);

/// Why `wire` may not feed `input` of `node`, in words for the artist; nothing if it may.
std::optional<std::string> refuseWire(const Graph& graph, const Registry& registry, const Wire& wire,
                                      const NodeId& node, const std::string& input);

/// What each node's PortType::Any ports stand for: Scalar, Vector or Color. The graph must be valid.
std::map<NodeId, PortType> resolveAnyPorts(const Graph& graph, const Registry& registry);

} // namespace loom
