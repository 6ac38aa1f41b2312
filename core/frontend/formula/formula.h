#pragma once

#include "core/base/diagnostic.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// What an editor needs to know of formulas, whose language docs/manual/formulas.md describes.
namespace loom::formula {

/// The first error that a formula has, whatever is wired to it, with its line, column and length in the text.
/// Compiling it may yet find a vector where it needs a number.
std::optional<Diagnostic> check(std::string_view text);

/// The message of an error in a formula, with its place in that formula in front.
std::string messageWithPosition(const Diagnostic& error);

/// The free names, in the order of their first use. It finds them in a formula with errors too.
std::vector<std::string> inputsOf(std::string_view text);

struct Word {
    std::string_view name;
    std::string_view usage; ///< Such as "mix(a, b, t)".
    std::string_view help;
};

std::vector<Word> functions();
/// The values that every formula has, such as p and time.
std::vector<Word> givenValues();

} // namespace loom::formula
