#pragma once

#include "core/graph/node_type.h"

// A placeholder is a node of a type that this version lacks, which the reader keeps under ReadOptions::keepUnknownTypes
// so that a newer file survives being opened and saved. It keeps its type's name, and is moved, wired, copied and saved
// like any other node. Only compiling it fails.
namespace loom {

/// The key of Node::unknownFields under which a placeholder lists its outputs. No file can have an unknown field of
/// this name, since it is a known one.
inline constexpr const char* placeholderField = "type";

bool isPlaceholder(const Node& node);

/// Marks `node` as a placeholder with these outputs, where an empty name means the first. Its inputs are the keys of
/// its `values`.
void makePlaceholder(Node& node, const std::vector<std::string>& outputs);

/// What Registry::find(graph, node) gives for a placeholder.
NodeType placeholderType(const Node& node);

} // namespace loom
