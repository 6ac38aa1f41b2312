#include "core/base/text.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/format/kept_fields.h"
#include "core/graph/placeholder.h"
#include "nodes/catalogue.h"
#include "tests/fuzz/harnesses.h"

#include <algorithm>

namespace loom::fuzz {
namespace {

/// Bytes that are no text at all have no lines to name.
bool decodes(std::string_view bytes) try {
    decodeText(bytes);
    return true;
} catch (const Error&) {
    return false;
}

/// A registry keeps every type that it has specialised, so one would grow for as long as the fuzzer runs.
const Registry& youngRegistry() {
    static Registry registry;
    static int uses = 0;
    if (uses++ % 4096 == 0) {
        registry = {};
        for (const auto& [name, type] : catalogue().types())
            registry.add(type);
    }
    return registry;
}

std::optional<Graph> attempt(std::string_view bytes, const Registry& registry, bool keepUnknownTypes) {
    const auto warn = [](const Diagnostic& warning) { require(warning.location.line > 0, "a warning has a line"); };
    try {
        return parseGraph(bytes, registry, {keepUnknownTypes, warn});
    } catch (const Error& error) {
        require(error.location().line > 0 || !decodes(bytes), "a fault has a line");
        return std::nullopt;
    }
}

bool isForeign(const Nodes& nodes, const Registry& registry) {
    return std::ranges::any_of(nodes, [&](const auto& each) {
        return isPlaceholder(each.second) || !newerInputs(each.second, *registry.find(each.second.type)).empty();
    });
}

} // namespace

bool tryGraph(std::string_view bytes) {
    const Registry& registry = youngRegistry();
    const std::optional<Graph> strict = attempt(bytes, registry, false);
    const std::optional<Graph> graph = attempt(bytes, registry, true);
    const bool foreign =
        graph && (isForeign(graph->nodes, registry) || std::ranges::any_of(graph->groups, [&](const auto& each) {
                      return isForeign(each.second.nodes, registry);
                  }));
    require(foreign ? !strict : strict == graph, "the editor differs from the command line only by what it keeps");
    if (!graph)
        return false;
    const std::string text = graphText(*graph, registry);
    const Graph again = parseGraph(text, registry, {.keepUnknownTypes = true});
    require(again == *graph, "a graph reads back as it was saved");
    require(graphText(again, registry) == text, "saving again changes nothing");
    return true;
}

} // namespace loom::fuzz
