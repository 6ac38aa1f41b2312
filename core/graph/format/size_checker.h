#pragma once

#include "core/graph/format/json_document.h"
#include "core/graph/registry.h"

namespace loom {

/// A JsonVisitor for the text of a graph. It throws an Error, with the line and column, as soon as a count of nodes or
/// the length of a list or a text passes its limit, so that an oversized graph is refused before it is built in memory.
/// validate() checks the same limits for graphs that come from elsewhere.
class SizeChecker {
public:
    SizeChecker(std::string_view text, const Registry& registry, bool keepUnknownTypes)
        : text_(text), registry_(registry), keepUnknownTypes_(keepUnknownTypes) {}

    void operator()(JsonPath path, const nlohmann::json& value);

private:
    void visitNodes(JsonPath path, const nlohmann::json& value, const std::string& group);
    void countStored(const JsonStep& step, std::size_t nodesInLevel);
    bool isPlaceholder(const nlohmann::json& node) const;

    std::string_view text_;
    const Registry& registry_;
    bool keepUnknownTypes_;
    std::size_t stored_ = 0;
    /// The first error in the node that is being read, and its offset. A node of an unknown type may hold anything, and
    /// its type may come last.
    std::optional<std::pair<Diagnostic, std::size_t>> pending_;
};

} // namespace loom
