#pragma once

#include <array>
#include <charconv>
#include <string>

namespace loom {

/// A number as std::to_chars writes it, whatever the locale. With no precision, it is the shortest that reads back.
template <typename Number, typename... Precision>
std::string digitsOf(Number number, std::chars_format format, Precision... precision) {
    std::array<char, 350> text; // The largest double has 309 digits before the point.
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number, format, precision...).ptr};
}

} // namespace loom
