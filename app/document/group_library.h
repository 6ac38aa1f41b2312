#pragma once

#include "core/graph/registry.h"

#include <filesystem>

// The artist's own groups. Each is an ordinary graph file that holds one instance of it.
namespace loom::library {

/// The library's folder: the one that NOISELOOM_LIBRARY names, or else one in the user's data. It need not exist.
std::filesystem::path folder();

/// The groups that it holds, in order.
std::vector<std::string> names();

/// Saves a group with those that it needs, in the place of any of that name. Throws an Error on failure.
void save(const Graph& graph, const Registry& registry, const std::string& group);

/// Copies a group into the graph, as copyNodes() does, and gives a new instance. Throws an Error on failure.
NodeId add(Graph& graph, const Registry& registry, const std::string& name);

} // namespace loom::library
