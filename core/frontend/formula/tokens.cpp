#include "core/frontend/formula/tokens.h"

#include "core/base/error.h"

#include <algorithm>
#include <array>

namespace loom::formula {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool isLetter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
}

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

template <typename Test>
std::size_t skipped(std::string_view text, std::size_t from, Test test) {
    while (from < text.size() && test(text[from]))
        ++from;
    return from;
}

/// The length of the blank or the comment that `text` starts with. Text pasted from a page has no-break spaces.
std::size_t blankLength(std::string_view text) {
    if (text.starts_with("//"))
        return std::min(text.find_first_of("\r\n"), text.size());
    if (text.starts_with("/*")) {
        const std::size_t end = text.find("*/", 2);
        return end == std::string_view::npos ? 0 : end + 2;
    }
    if (text.starts_with("\u00A0"))
        return 2;
    return skipped(text, 0, [](char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); });
}

std::size_t numberLength(std::string_view text) {
    std::size_t end = skipped(text, 0, [](char letter) { return isDigit(letter) || letter == '.'; });
    if (const std::string_view next = text.substr(end, 2); next == "e-" || next == "e+" || next == "E-" || next == "E+")
        end += 2;
    return skipped(text, end, [](char letter) { return isDigit(letter) || isLetter(letter); });
}

Token firstToken(std::string_view text) {
    constexpr std::array pairs{"<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/="};
    const char first = text.front();
    if (isDigit(first) || (first == '.' && text.size() > 1 && isDigit(text[1])))
        return {Token::Kind::Number, text.substr(0, numberLength(text))};
    if (isLetter(first))
        return {Token::Kind::Name, text.substr(0, skipped(text, 0, [](char c) { return isLetter(c) || isDigit(c); }))};
    if (text.starts_with("/*") || text.starts_with("**"))
        return {Token::Kind::Stray, text.substr(0, 2)};
    if (std::ranges::find(pairs, text.substr(0, 2)) != pairs.end())
        return {Token::Kind::Sign, text.substr(0, 2)};
    const bool sign = std::string_view("+-*/%<>=!?:(),.;").find(first) != std::string_view::npos;
    return {sign ? Token::Kind::Sign : Token::Kind::Stray, text.substr(0, skipped(text, 1, continuesCharacter))};
}

} // namespace

std::vector<Token> tokensOf(std::string_view text) {
    std::vector<Token> tokens;
    Token place;
    while (!text.empty()) {
        std::size_t length = blankLength(text);
        if (length == 0) {
            const Token token = firstToken(text);
            tokens.push_back({token.kind, token.text, place.line, place.column});
            length = token.text.size();
        }
        for (const char byte : text.substr(0, length)) {
            place.line += byte == '\n' ? 1 : 0;
            place.column = byte == '\n' ? 1 : place.column + (continuesCharacter(byte) ? 0 : 1);
        }
        text.remove_prefix(length);
    }
    tokens.push_back(place);
    return tokens;
}

std::size_t charactersIn(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continuesCharacter));
}

void refuse(const Token& token, std::string text) {
    throw Error(DiagnosticCode::InvalidFormula, std::move(text),
                {.line = token.line, .column = token.column, .length = static_cast<int>(charactersIn(token.text))});
}

} // namespace loom::formula
