#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Inlines groups, so that the compiler sees one flat graph. Each instance that is not muted is replaced by its group's
/// nodes, named by their path, as in `wall/mortar/grain`. Each port becomes a group.input node, which passes on its
/// "default".
///
/// A group that is open in the editor is expanded with the whole document round it. The nodes of `graph` itself always
/// keep their ids.
class Expansion {
public:
    /// `graph` must outlive it.
    explicit Expansion(const Graph& graph);

    const Graph& graph() const { return expanded_ ? *expanded_ : original_; }

    /// The output of the expanded graph that stands for one of the original. Throws an Error if there is none.
    Wire operator()(const Wire& output) const;

private:
    class Builder;
    using Outlets = std::vector<std::pair<std::string, NodeId>>;

    std::optional<Wire> find(const Wire& output) const;

    const Graph& original_;
    std::optional<Graph> expanded_;
    std::map<NodeId, Outlets> outlets_; ///< For each instance, the node that gives each of its outputs.
};

/// The node of `graph` on which to show a diagnostic about a node of its expansion: that node itself, or the instance
/// that contains it. Empty if it lies outside the open group.
NodeId holderOf(const Graph& graph, const NodeId& expanded);

/// A valid graph of just this node and all that it depends on, including what feeds an open group from outside. It has
/// no positions, so it compares equal after any edit that cannot change the node's outputs.
Graph upstreamGraphOf(const Graph& graph, const Registry& registry, const NodeId& id);

} // namespace loom
