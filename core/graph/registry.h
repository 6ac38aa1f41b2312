#pragma once

#include "core/graph/node_type.h"

#include <memory>

namespace loom {

/// The node types that a graph may use.
class Registry {
public:
    using Types = std::map<std::string, NodeType, std::less<>>;

    Registry();

    void add(NodeType type);

    /// Null if the type is unknown.
    const NodeType* find(std::string_view name) const;
    /// The type of one node, with the ports that its settings give it. It lasts as long as the registry.
    const NodeType* find(const Graph& graph, const Node& node) const;
    const Types& types() const { return types_; }

private:
    struct Specialised;

    Types types_;
    std::shared_ptr<Specialised> specialised_;
};

} // namespace loom
