#include "core/backend/names.h"

#include "core/base/wording.h"

#include <algorithm>

namespace loom::backend {
namespace {

// The functions of <cctype> follow the locale, and a shader's text must not.
bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

char upper(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

bool startsWithIgnoringCase(std::string_view text, std::string_view start) {
    return std::ranges::equal(text.substr(0, start.size()), start, {}, upper, upper);
}

bool isReserved(std::string_view name) {
    return startsWithIgnoringCase(name, "gl_") || startsWithIgnoringCase(name, "webgl_");
}

/// The first few ASCII letters and digits of `text`, in camel case.
std::string stemOf(std::string_view text) {
    constexpr std::size_t longest = 24;
    std::string stem;
    bool afterGap = false;
    for (const char c : text) {
        const bool kept = isLetter(c) || isDigit(c);
        if (kept && stem.size() < longest)
            stem += afterGap && !stem.empty() ? upper(c) : c;
        afterGap = !kept;
    }
    return stem;
}

bool isWordCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
}

} // namespace

std::optional<std::string> refusePrefix(std::string_view prefix) {
    constexpr std::size_t longest = 64;
    const std::string start = std::string(prefix) + "_";
    if (!isLetter(start.front()) || prefix.size() > longest || !std::ranges::all_of(start, isWordCharacter))
        return "expected a letter, then up to 63 letters, digits and underscores";
    if (start.find("__") != std::string::npos || isReserved(start))
        return "GLSL reserves names that start like " + inQuotes(start);
    return std::nullopt;
}

std::string withPrefix(std::string_view text, std::string_view prefix) {
    constexpr std::string_view defaultPrefix = "loom";
    if (prefix == defaultPrefix)
        return std::string(text);
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view rest = text.substr(i);
        const bool startsWord = i == 0 || !isWordCharacter(text[i - 1]);
        if (startsWord && (rest.starts_with("loom_") || rest.starts_with("Loom"))) {
            result += rest.front() == 'L' ? upper(prefix.front()) : prefix.front();
            result += prefix.substr(1);
            i += defaultPrefix.size() - 1;
        } else {
            result += text[i];
        }
    }
    return result;
}

std::string Names::fresh(std::string_view node, std::string_view role) {
    std::string name = node.empty() ? "pixel" : stemOf(node);
    const auto isUnfit = [&](const std::string& start) {
        return !isLetter(start.front()) || isReserved(start) || start == parameterStem ||
               startsWithIgnoringCase(start, "loom") ||
               startsWithIgnoringCase(start, prefix_.substr(0, prefix_.find('_')) + "_");
    };
    while (isUnfit(name + "_")) // The prefix may itself be "node".
        name.insert(0, "node");
    name += "_" + std::string(role);
    const int count = ++counts_[name];
    return count > 1 || role.empty() ? name + std::to_string(count) : name;
}

std::string ParameterNames::fresh(std::string_view parameter) {
    std::string stem = stemOf(parameter);
    if (stem.empty())
        stem = "unnamed";
    if (const int count = ++counts_[stem]; count > 1)
        stem += "_" + std::to_string(count);
    return "loom_" + std::string(parameterStem) + stem;
}

} // namespace loom::backend
