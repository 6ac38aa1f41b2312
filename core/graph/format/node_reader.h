#pragma once

#include "core/graph/registry.h"

#include <nlohmann/json_fwd.hpp>

namespace loom {

/// Reads the nodes of a graph file, and throws an Error that names the node for any that is wrong. It takes two passes,
/// because the ports of an instance are those of its group, which may come later in the file.
class NodeReader {
public:
    NodeReader(const Registry& registry, bool keepUnknownTypes)
        : registry_(registry), keepUnknownTypes_(keepUnknownTypes) {}

    /// The first pass. It reads ordinary nodes whole, only the group's name of an instance, and a placeholder without
    /// its wires.
    Nodes outline(const nlohmann::json& nodes) const;

    /// The second pass, once `graph` holds the outline of the top level and of every group.
    void complete(const nlohmann::json& root, Graph& graph) const;

private:
    Node read(const NodeId& id, const nlohmann::json& json, const Graph& graph) const;
    void readInputs(const NodeId& id, const nlohmann::json& inputs, Node& node, const Graph& graph) const;
    void wirePlaceholders(const nlohmann::json& json, Nodes& nodes, Graph& graph) const;

    const Registry& registry_;
    bool keepUnknownTypes_;
};

} // namespace loom
