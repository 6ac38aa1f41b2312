#pragma once

#include "core/graph/registry.h"

#include <filesystem>

// Noticing that another program has changed an image or a table that the graph reads.
namespace loom {

class Document;

/// When each file was written, and its size. A missing file has a version too.
using FileVersions = std::map<std::filesystem::path, std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

/// Those of the files that one node of `graph` names, as they are now.
FileVersions fileVersionsOf(const Graph& graph, const Registry& registry, const Node& node);

/// From now on, the document says that its material has changed whenever one of its files does.
void watchLinkedFiles(Document& document);

} // namespace loom
