#include "core/base/text_lines.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace loom {
namespace {

/// No format has so many to a line, and a huge line must not take memory for each.
constexpr std::size_t mostWords = 32;

/// Editors and web pages leave these behind. Each becomes its plain form, padded in front to the same length.
void usePlainCharacters(std::string& text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 4> forms{
        {{"\u00A0", "  "}, {"\u202F", "   "}, {"\uFEFF", "   "}, {"\u2212", "  -"}}};
    for (const auto& [fancy, plain] : forms) {
        for (std::size_t at = text.find(fancy); at != std::string::npos; at = text.find(fancy, at))
            text.replace(at, fancy.size(), plain);
    }
}

bool isSpace(char c) {
    return static_cast<unsigned char>(c) <= ' ';
}

} // namespace

TextLines::TextLines(std::string_view bytes) : text_(decodeText(bytes)) {
    convertCodePage(text_); // Only names can hold it, and none is kept.
    usePlainCharacters(text_);
    rest_ = text_;
}

bool TextLines::next() {
    words_.clear();
    while (words_.empty() && !rest_.empty()) {
        ++line_;
        const auto* const end = std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '\r'; });
        const auto* const comment = std::find(rest_.begin(), end, '#');
        for (const auto* at = std::find_if_not(rest_.begin(), comment, isSpace);
             at != comment && words_.size() < mostWords;) {
            const auto* const after = std::find_if(at, comment, isSpace);
            words_.emplace_back(at, after);
            at = std::find_if_not(after, comment, isSpace);
        }
        rest_ = {end, rest_.end()};
        rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
    }
    return !words_.empty();
}

bool TextLines::hasWord(std::size_t index, std::string_view word) const {
    return index < words_.size() && std::ranges::equal(words_[index], word, {}, asciiLowerCase, asciiLowerCase);
}

bool TextLines::startsWithNumber() const {
    return !words_.empty() && std::string_view("0123456789+-.,").find(words_[0][0]) != std::string_view::npos;
}

double TextLines::number(std::size_t index, std::string_view what) const {
    if (index >= words_.size())
        fail("the line ends before " + std::string(what));
    std::string word(words_[index].substr(words_[index].starts_with('+') ? 1 : 0));
    std::replace(word.begin(), word.end(), ',', '.');
    double value = 0;
    const auto [end, problem] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (problem != std::errc() || end != word.data() + word.size() || std::isnan(value))
        fail("expected a number for " + std::string(what) + ", not " + inQuotes(words_[index]));
    if (std::abs(value) > limits::magnitude)
        fail(inQuotes(words_[index]) + " is over the limit of " + numberText(limits::magnitude) + " in size");
    return value;
}

int TextLines::whole(std::size_t index, std::string_view what, int low, int high) const {
    const double value = number(index, what);
    if (value > high)
        fail(std::string(what) + " is " + numberText(value) + ", over the limit of " + std::to_string(high));
    if (value < low || value != std::floor(value))
        fail(std::string(what) + " must be a whole number from " + std::to_string(low) + ", not " + numberText(value));
    return static_cast<int>(value);
}

void TextLines::fail(const std::string& cause) const {
    throw Error(cause, {.line = line_});
}

} // namespace loom
