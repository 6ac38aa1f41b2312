#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace loom {

/// The kinds of object in a graph file whose keys are fixed.
enum class Part : std::uint8_t { Graph, Group, Node, Wire, Stop };

/// A key that the format defines.
struct FieldSpec {
    std::string_view name;
    std::string_view kind; ///< Its type, as JSON Schema names it. Empty if it may have several.
    bool critical = false; ///< A misspelling of it is an error, not just a warning.
};

std::span<const FieldSpec> fieldsOf(Part part);
bool hasField(Part part, std::string_view name);

/// The part's name for messages, as in "a node".
std::string_view nounOf(Part part);

} // namespace loom
