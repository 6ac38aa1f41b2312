#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace loom::ast {

/// Formulas are GLSL's expressions with fewer operators, so that `a--b` is a subtraction there.
enum class Dialect : std::uint8_t { Glsl, Formula };

/// Where a token stands in its text. Lines and columns count from 1, and all three count characters, not bytes.
struct Position {
    int line = 1;
    int column = 1;
    int length = 0; ///< Zero at the end of the text.

    bool operator==(const Position&) const = default;
};

struct Token {
    /// A directive is a whole line that starts with `#`. A sign is an operator, a bracket, or any other character.
    enum class Kind : std::uint8_t { Number, Name, Sign, Directive, End };

    Kind kind = Kind::End;
    std::string_view text;
    Position position;
    std::string_view gap; ///< The white space and the comments between the previous token and this one.
};

/// Never fails: it is for the parser to refuse a token. The last token is an End. All of them point into `text`.
std::vector<Token> tokenize(std::string_view text, Dialect dialect);

std::size_t charactersIn(std::string_view text);

/// Throws an Error that lies at `position`.
[[noreturn]] void refuseAt(const Position& position, std::string message);

} // namespace loom::ast
