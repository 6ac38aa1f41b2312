#pragma once

#include "core/graph/registry.h"

namespace loom {

/// A JSON Schema (draft 2020-12) of the graph files that use these node types, one definition a line.
/// It knows the form of each node, but not how they are wired: a file that it passes may yet have an error.
std::string graphSchema(const Registry& registry);

} // namespace loom
