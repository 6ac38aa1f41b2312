#pragma once

#include "core/error.h"

#include <string_view>

namespace loom {

/// A text file's bytes as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are known by their mark, or else by how
/// they would spell `firstCharacter`. Anything else passes unchanged.
std::string decodeText(std::string_view bytes, char firstCharacter);

/// The line and column, from 1, of a byte of UTF-8 text. LF, CRLF and CR each end a line.
Place placeInText(std::string_view text, std::size_t offset);

} // namespace loom
