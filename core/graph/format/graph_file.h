#pragma once

#include "core/base/error.h"
#include "core/graph/registry.h"

#include <filesystem>

namespace loom {

struct ReadOptions {
    /// Makes a node of an unknown type a placeholder (core/graph/placeholder.h), and keeps what may be newer inputs.
    bool keepUnknownTypes = false;
    /// Receives warnings about what is read but may not be what was meant: a field that looks misspelt, or text in a
    /// legacy code page. If it is not set, a legacy code page is an error, so that the encoding is never guessed
    /// silently.
    std::function<void(const Diagnostic&)> warn;
};

/// Reads and validates the text of a graph file. An Error gives the line, the column, the node and the input.
/// Every input of every node has a value in the result: its default, if the text gives none.
/// A node has a position only if the text gives it one.
Graph parseGraph(std::string_view bytes, const Registry& registry, const ReadOptions& options = {});

/// parseGraph() of a file. An Error or a warning names the file too.
Graph loadGraph(const std::filesystem::path& path, const Registry& registry, const ReadOptions& options = {});

/// The text of a graph file: every input, one node a line, the same for equal graphs. Throws if the graph is invalid.
std::string graphText(const Graph& graph, const Registry& registry);

/// Writes graphText() atomically, with its relative paths rewritten to start from the new folder.
void saveGraph(const Graph& graph, const Registry& registry, const std::filesystem::path& path);

} // namespace loom
