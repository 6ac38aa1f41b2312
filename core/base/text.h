#pragma once

#include "core/base/error.h"

#include <optional>
#include <string_view>

namespace loom {

/// A text file's bytes as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are known by their mark, or else by the
/// zeros round their first character. Anything else passes unchanged.
std::string decodeText(std::string_view bytes);

/// Takes each byte that is not UTF-8 for Windows-1252, the commonest code page. Gives the offset of the first, if any.
std::optional<std::size_t> mendCodePage(std::string& text);

/// The line and column, from 1, of a byte of UTF-8 text. LF, CRLF and CR each end a line.
Place placeInText(std::string_view text, std::size_t offset);

} // namespace loom
