#pragma once

#include "core/base/error.h"

#include <optional>
#include <string_view>

// Text files as people save them, in any common encoding. Inside the program all text is UTF-8.
namespace loom {

/// Whether the bytes are well-formed UTF-8, with no overlong form and no surrogate.
bool isUtf8(std::string_view text);

/// A text file's bytes as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are recognised by their mark, or else by the
/// zero bytes round their first character, and throw an Error if malformed. Any other bytes pass unchanged.
std::string decodeText(std::string_view bytes);

/// Makes `text` valid UTF-8, by reading each stray byte as Windows-1252, the commonest legacy code page.
/// Returns the offset of the first such byte, if there was one.
std::optional<std::size_t> convertCodePage(std::string& text);

/// `diagnostic`, with the line and column of the byte at `offset` in UTF-8 text. LF, CRLF and CR each end a line.
Diagnostic locatedAt(Diagnostic diagnostic, std::string_view text, std::size_t offset);

} // namespace loom
