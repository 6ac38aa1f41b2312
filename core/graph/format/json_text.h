#pragma once

#include "core/base/error.h"

#include <functional>
#include <span>
#include <string_view>

// Passes over JSON that build nothing, and so get through the largest file in a fraction of the time that parsing
// takes.
namespace loom {

inline constexpr std::string_view jsonSpace = " \t\r\n";

/// Overwrites comments and trailing commas with spaces, so that all else keeps its place.
/// Throws an Error with the line and column for too deep a nesting.
void blankExtras(std::string& text);

/// One step from a container to a value in it.
struct JsonStep {
    std::string_view key;  ///< A part of the text, with its quotes and escapes. Empty in a list.
    std::size_t index = 0; ///< How many values came before it.

    std::string_view name() const { return key.size() < 2 ? key : key.substr(1, key.size() - 2); }
    bool is(std::string_view other) const { return !key.empty() && name() == other; }
};

using JsonPath = std::span<const JsonStep>;

/// Visits each value inside the root as it ends, with its part of the text. It does not check the syntax.
void walkJson(std::string_view text, const std::function<void(JsonPath, std::string_view)>& visit);

/// `error`, with the line and column of a byte of the text.
Error placedAt(const Error& error, std::string_view text, std::size_t offset);

} // namespace loom
