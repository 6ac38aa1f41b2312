#pragma once

#include "core/graph/node_type.h"

namespace loom {

/// The node types that a graph may use.
class Registry {
public:
    using Types = std::map<std::string, NodeType, std::less<>>;

    void add(NodeType type);

    /// Null if the type is unknown.
    const NodeType* find(std::string_view name) const;
    const Types& types() const { return types_; }

private:
    Types types_;
};

} // namespace loom
