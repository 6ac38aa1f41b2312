#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace loom {

/// The kinds of object in a graph file whose keys are fixed.
enum class Part : std::uint8_t { Graph, Group, Node, Wire, Stop };

struct Field {
    std::string_view name;
    std::string_view kind; ///< As JSON Schema names it. Empty for several.
    bool critical = false; ///< A misspelling of it is a fault, and not just a doubt.
};

std::span<const Field> fieldsOf(Part part);
bool hasField(Part part, std::string_view name);

/// As in "a node".
std::string_view nounOf(Part part);

} // namespace loom
