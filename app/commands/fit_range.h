#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Whether the node looks `input` up in a ramp, a curve or levels, which can be fitted to its range.
bool canFit(const NodeType& type, std::string_view input);

/// Stretches the node's stops, points or levels to run over `range`.
void fitToRange(Node& node, const NodeType& type, Bounds range);

/// For an input that has just been given a wire where it had none: fits a ramp, a curve or levels that are still at
/// their defaults to what the wire brings. It leaves them alone if finding that out would hold up the window.
void fitIfUntouched(Graph& graph, const Registry& registry, const NodeId& id, const std::string& input);

} // namespace loom
