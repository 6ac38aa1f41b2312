#pragma once

#include "core/graph/registry.h"

namespace loom {

/// A valid graph with the nodes of a group in the place of each instance that is not muted. Each port becomes a
/// group.input node, which passes on its "default". Inner nodes are named by their path, as in `wall/mortar/grain`.
///
/// A group that is open in the editor is expanded with the whole document round it. The nodes of `graph` itself always
/// keep their ids.
class Expansion {
public:
    /// `graph` must outlive it.
    explicit Expansion(const Graph& graph);

    const Graph& graph() const { return expanded_ ? *expanded_ : original_; }

    /// Where an output of the original graph has gone. Throws an Error if an instance has no such output.
    Wire operator()(const Wire& output) const;

private:
    class Builder;
    using Outlets = std::vector<std::pair<std::string, NodeId>>;

    std::optional<Wire> find(const Wire& output) const;

    const Graph& original_;
    std::optional<Graph> expanded_;
    std::map<NodeId, Outlets> outlets_; ///< For each instance, the node that gives each of its outputs.
};

/// The node of `graph` that is or holds the node `expanded` of its expansion. Empty if it lies outside an open group.
NodeId holderOf(const Graph& graph, const NodeId& expanded);

/// Only what the node's outputs depend on, without positions, so that an edit elsewhere leaves it equal.
/// It is a valid graph that holds the node, with the feeds of an open group brought in.
Graph sourcesOf(const Graph& graph, const Registry& registry, const NodeId& id);

} // namespace loom
