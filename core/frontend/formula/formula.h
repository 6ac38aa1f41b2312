#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// What an editor needs to know of formulas, whose language docs/manual/formulas.md describes.
namespace loom::formula {

/// Lines and columns count from 1, in characters.
struct Fault {
    int line = 1;
    int column = 1;
    int length = 0; ///< Of the offending word. Zero at the end of the text.
    std::string text;

    /// The text with its place in front.
    std::string message() const;
};

/// The first fault that a formula has, whatever is wired to it. Compiling it may yet find a vector where it needs a
/// number.
std::optional<Fault> check(std::string_view text);

/// The free names, in the order of their first use. It finds them in a formula with faults too.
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
