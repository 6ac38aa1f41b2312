#include "core/graph/registry.h"

#include <stdexcept>

namespace loom {

void Registry::add(NodeType type) {
    const std::string name = type.name;
    if (!types_.emplace(name, std::move(type)).second)
        throw std::logic_error("the node type " + name + " is declared twice");
}

const NodeType* Registry::find(std::string_view name) const {
    const auto found = types_.find(name);
    return found == types_.end() ? nullptr : &found->second;
}

} // namespace loom
