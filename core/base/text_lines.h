#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace loom {

/// Reads a text file of words and numbers, such as a .cube or a GIMP palette, line by line. It accepts any encoding,
/// line ends and spacing, and skips blank lines and whatever follows a #.
class TextLines {
public:
    explicit TextLines(std::string_view bytes);
    TextLines(const TextLines&) = delete;
    TextLines& operator=(const TextLines&) = delete;

    /// Moves to the next line that has a word. False at the end of the file.
    bool next();

    const std::vector<std::string_view>& words() const { return words_; }
    /// Whether the word at `index` is `word`, ignoring case.
    bool hasWord(std::size_t index, std::string_view word) const;
    bool startsWithNumber() const;

    /// A word as a number, with a decimal point or a decimal comma. `what` names it in an Error.
    double number(std::size_t index, std::string_view what) const;
    /// The same for a whole number from `low` to `high`.
    int whole(std::size_t index, std::string_view what, int low, int high) const;

    /// Throws an Error that names the current line.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    std::string text_;
    std::string_view rest_;
    std::vector<std::string_view> words_;
    int line_ = 0;
};

} // namespace loom
