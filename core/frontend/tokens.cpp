#include "core/frontend/tokens.h"

#include "core/base/error.h"

#include <algorithm>
#include <array>

namespace loom::ast {
namespace {

// The functions of <cctype> follow the locale, and a shader's meaning must not.
bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool continuesName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || isDigit(c);
}

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

template <typename Test>
std::size_t endOfRun(std::string_view text, std::size_t from, Test test) {
    while (from < text.size() && test(text[from]))
        ++from;
    return from;
}

std::size_t lineLength(std::string_view text) {
    return endOfRun(text, 0, [](char c) { return c != '\r' && c != '\n'; });
}

/// The length of the white space or the comment that `text` starts with. Text pasted from a page has no-break spaces.
std::size_t blankLength(std::string_view text) {
    if (text.starts_with("//"))
        return lineLength(text);
    if (text.starts_with("/*")) {
        const std::size_t end = text.find("*/", 2);
        return end == std::string_view::npos ? 0 : end + 2;
    }
    if (text.starts_with("\u00A0"))
        return 2;
    return endOfRun(text, 0, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
}

/// It takes in any letters that follow, so that `2x` is refused as one word.
std::size_t numberLength(std::string_view text) {
    std::size_t end = endOfRun(text, 0, [](char c) { return isDigit(c) || c == '.'; });
    if (const std::string_view next = text.substr(end, 2); next == "e-" || next == "e+" || next == "E-" || next == "E+")
        end += 2;
    return endOfRun(text, end, continuesName);
}

std::size_t signLength(std::string_view text, Dialect dialect) {
    // The last two are no operators, but the parser has a message for each.
    constexpr std::array<std::string_view, 12> ofBoth{"<=", ">=", "==", "!=", "&&", "||",
                                                      "+=", "-=", "*=", "/=", "/*", "**"};
    constexpr std::array<std::string_view, 10> ofGlsl{"<<=", ">>=", "<<", ">>", "++", "--", "%=", "&=", "|=", "^="};
    const auto begins = [&](std::string_view sign) { return text[0] == sign[0] && text.starts_with(sign); };
    if (const auto* sign = std::ranges::find_if(ofGlsl, begins); dialect == Dialect::Glsl && sign != ofGlsl.end())
        return sign->size();
    return std::ranges::any_of(ofBoth, begins) ? 2 : endOfRun(text, 1, continuesCharacter);
}

Token firstToken(std::string_view text, Dialect dialect) {
    if (text.empty())
        return {};
    if (isDigit(text[0]) || (text[0] == '.' && text.size() > 1 && isDigit(text[1])))
        return {Token::Kind::Number, text.substr(0, numberLength(text))};
    if (continuesName(text[0]))
        return {Token::Kind::Name, text.substr(0, endOfRun(text, 0, continuesName))};
    if (text[0] == '#' && dialect == Dialect::Glsl)
        return {Token::Kind::Directive, text.substr(0, lineLength(text))};
    return {Token::Kind::Sign, text.substr(0, signLength(text, dialect))};
}

void moveOver(Position& position, std::string_view text) {
    for (const char byte : text) {
        position.line += byte == '\n' ? 1 : 0;
        position.column = byte == '\n' ? 1 : position.column + (continuesCharacter(byte) ? 0 : 1);
    }
}

} // namespace

std::vector<Token> tokenize(std::string_view text, Dialect dialect) {
    std::vector<Token> tokens;
    Position position;
    do {
        std::size_t gap = 0;
        while (const std::size_t length = blankLength(text.substr(gap)))
            gap += length;
        Token& token = tokens.emplace_back(firstToken(text.substr(gap), dialect));
        token.gap = text.substr(0, gap);
        moveOver(position, token.gap);
        token.position = {position.line, position.column, static_cast<int>(charactersIn(token.text))};
        moveOver(position, token.text);
        text.remove_prefix(gap + token.text.size());
    } while (tokens.back().kind != Token::Kind::End);
    return tokens;
}

std::size_t charactersIn(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continuesCharacter));
}

void refuseAt(const Position& position, std::string message) {
    throw Error(DiagnosticCode::InvalidFormula, std::move(message),
                {.line = position.line, .column = position.column, .length = position.length});
}

} // namespace loom::ast
