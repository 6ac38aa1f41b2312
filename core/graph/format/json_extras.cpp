#include "core/graph/format/json_extras.h"

#include "core/base/limits.h"
#include "core/base/text.h"

#include <algorithm>

namespace loom {
namespace {

constexpr std::size_t none = std::string::npos;

bool isJsonSpace(char letter) {
    return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
}

bool opens(char letter) {
    return letter == '{' || letter == '[';
}

bool closes(char letter) {
    return letter == '}' || letter == ']';
}

/// Just past the string that starts at `start`.
std::size_t stringEnd(std::string_view text, std::size_t start) {
    std::size_t i = start + 1;
    while (i < text.size() && text[i] != '"')
        i += text[i] == '\\' ? 2 : 1;
    return std::min(i + 1, text.size());
}

/// Just past the comment that starts at `start`; `start` itself if none does. Text pasted from a page has no-break
/// spaces, and joined files have byte-order marks, which count as comments too.
std::size_t commentEnd(std::string_view text, std::size_t start) {
    for (const std::string_view space : {"\u00A0", "\u202F", "\uFEFF"}) {
        if (text.substr(start).starts_with(space))
            return start + space.size();
    }
    if (text.substr(start, 2) == "//")
        return std::min(text.find_first_of("\r\n", start), text.size());
    if (text.substr(start, 2) != "/*")
        return start;
    const std::size_t close = text.find("*/", start + 2);
    if (close == none)
        throw Error(locatedAt({DiagnosticCode::InvalidText, "this comment is never closed"}, text, start));
    return close + 2;
}

} // namespace

void blankExtras(std::string& text) {
    int depth = 0;
    std::size_t comma = none;
    char previous = '[';
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (isJsonSpace(letter))
            continue;
        if (const std::size_t end = letter == '/' || (letter & 0x80) != 0 ? commentEnd(text, i) : i; end > i) {
            for (std::size_t j = i; j < end; ++j)
                text[j] = text[j] == '\n' || text[j] == '\r' ? text[j] : ' ';
            i = end - 1;
            continue;
        }
        if (letter == '\0') // The parser would take it for the end.
            throw Error(
                locatedAt({DiagnosticCode::InvalidText, "this is not a text file: it holds a zero byte"}, text, i));
        depth += (opens(letter) ? 1 : 0) - (closes(letter) ? 1 : 0);
        if (depth > limits::jsonDepth)
            throw Error(locatedAt({DiagnosticCode::LimitExceeded,
                                   "the JSON is nested past the depth limit of " + std::to_string(limits::jsonDepth)},
                                  text, i));
        if (closes(letter) && comma != none)
            text[comma] = ' ';
        comma = letter == ',' && !opens(previous) ? i : none;
        previous = letter;
        if (letter == '"')
            i = stringEnd(text, i) - 1;
    }
}

} // namespace loom
