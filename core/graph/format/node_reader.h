#pragma once

#include "core/graph/registry.h"

#include <nlohmann/json_fwd.hpp>

namespace loom {

/// Reads the nodes of a graph file. Each fault is an Error that names its node.
/// The ports of an instance are those of its group, so it takes two rounds.
class NodeReader {
public:
    NodeReader(const Registry& registry, bool keepUnknownTypes)
        : registry_(registry), keepUnknownTypes_(keepUnknownTypes) {}

    /// An instance as only the name of its group, a placeholder without its wires, and any other node whole.
    Nodes outline(const nlohmann::json& nodes) const;

    /// Reads the rest, once `graph` holds the outline of every level of the file.
    void complete(const nlohmann::json& root, Graph& graph) const;

private:
    Node read(const NodeId& id, const nlohmann::json& json, const Graph& graph) const;
    void readInputs(const NodeId& id, const nlohmann::json& inputs, Node& node, const Graph& graph) const;
    void wirePlaceholders(const nlohmann::json& json, Nodes& nodes, Graph& graph) const;

    const Registry& registry_;
    bool keepUnknownTypes_;
};

} // namespace loom
