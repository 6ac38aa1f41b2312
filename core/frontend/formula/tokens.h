#pragma once

#include "core/frontend/formula/formula.h"

#include <cstdint>

namespace loom::formula {

struct Token {
    enum class Kind : std::uint8_t { Number, Name, Sign, Stray, End };

    Kind kind = Kind::End;
    std::string_view text;
    int line = 1;
    int column = 1;
};

/// Without comments and blanks, and with an End last. What is no part of the language is Stray.
std::vector<Token> tokensOf(std::string_view text);

std::size_t charactersIn(std::string_view text);

/// Throws an Error with the code InvalidFormula at `token`.
[[noreturn]] void refuse(const Token& token, std::string text);

} // namespace loom::formula
