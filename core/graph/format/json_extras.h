#pragma once

#include <string>
#include <string_view>

namespace loom {

inline constexpr std::string_view jsonSpace = " \t\r\n";

/// Turns JSON as people write it into the strict JSON that the parser takes. It overwrites comments, trailing commas
/// and no-break spaces with spaces, so that every other character keeps its line and column. Throws an Error, with the
/// line and column, for an unclosed comment, a zero byte, or nesting past limits::jsonDepth.
void blankExtras(std::string& text);

} // namespace loom
