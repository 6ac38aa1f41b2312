#include "core/base/wording.h"

#include "core/base/digits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace loom {
namespace {

constexpr std::size_t longestWord = 60;

/// Insertions, deletions, replacements and swaps of neighbours. Case is ignored.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> twoAbove = row;
    const auto same = [&](std::size_t i, std::size_t j) {
        return asciiLowerCase(a[i - 1]) == asciiLowerCase(b[j - 1]);
    };
    for (std::size_t i = 1; i <= a.size(); ++i) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

std::string numberText(double value) {
    const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e15);
    const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return digitsOf(value + 0.0, format);
}

std::string_view leading(std::string_view text, std::size_t bytes) {
    while (bytes < text.size() && (static_cast<unsigned char>(text[bytes]) & 0xC0U) == 0x80U)
        ++bytes;
    return text.substr(0, bytes);
}

std::string inQuotes(std::string_view word) {
    std::string text(leading(word, longestWord));
    std::replace_if(
        text.begin(), text.end(), [](unsigned char letter) { return letter < ' '; }, '?');
    return '"' + text + (text.size() < word.size() ? "...\"" : "\"");
}

std::optional<std::string> closestName(std::string_view word, const std::vector<std::string>& names) {
    if (word.size() > longestWord)
        return std::nullopt;
    std::optional<std::string> best;
    std::size_t bestDistance = std::min<std::size_t>((word.size() + 1) / 3, 3) + 1;
    for (const std::string& name : names) {
        if (name.size() > 2 * longestWord || word.size() >= name.size() + bestDistance)
            continue;
        // A type's name may have been given without its category.
        const std::string_view tail = std::string_view(name).substr(name.find('.') + 1);
        const std::size_t distance = std::min(editDistance(word, name), editDistance(word, tail));
        if (distance < bestDistance) {
            best = name;
            bestDistance = distance;
        }
    }
    return best;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& names) {
    if (const auto closest = closestName(word, names))
        return "; did you mean " + inQuotes(*closest) + "?";
    constexpr std::size_t longestList = 10;
    std::string list;
    if (names.size() <= longestList)
        for (const std::string& name : names)
            list += (list.empty() ? "; choose from " : ", ") + inQuotes(name);
    return list;
}

} // namespace loom
