#pragma once

#include "core/graph/registry.h"

namespace loom {

/// Every node type that Noiseloom ships.
const Registry& catalogue();

/// A constant of this type, in any file under nodes/, puts a node type in the catalogue.
struct Declaration {
    explicit Declaration(NodeType (*describe)()) noexcept;
};

} // namespace loom
