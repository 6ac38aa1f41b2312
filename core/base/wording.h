#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace loom {

/// The shortest text that reads back as `value`, whatever the locale.
std::string numberText(double value);

constexpr char asciiLowerCase(char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// The first `bytes` of a UTF-8 text, extended to the end of a character.
std::string_view leading(std::string_view text, std::size_t bytes);

/// Quotes a user's word for a message. It is shortened if long, and control characters become "?".
std::string inQuotes(std::string_view word);

/// The name that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> closestName(std::string_view word, const std::vector<std::string>& names);

/// The end of a message about an unknown `word`: `; did you mean "x"?`, else a short list of the names, else nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& names);

} // namespace loom
