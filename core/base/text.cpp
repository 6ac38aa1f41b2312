#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <bit>

namespace loom {
namespace {

constexpr char32_t byteOrderMark = 0xFEFF;

bool isContinuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

bool isScalarValue(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

std::size_t utf8Length(char32_t code) {
    return code < 0x80 ? 1 : (code < 0x800 ? 2 : (code < 0x10000 ? 3 : 4));
}

void appendUtf8(std::string& text, char32_t code) {
    constexpr std::array<unsigned, 4> leadBits{0x00, 0xC0, 0xE0, 0xF0};
    std::size_t rest = utf8Length(code) - 1;
    text += static_cast<char>(leadBits.at(rest) | (code >> (6 * rest)));
    while (rest-- > 0)
        text += static_cast<char>(0x80U | ((code >> (6 * rest)) & 0x3FU));
}

/// The bytes of the UTF-8 character that `text` starts with, or 0 if it starts with none.
std::size_t characterLength(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0)
        return 1;
    if (length == 1 || length > std::min<std::size_t>(4, text.size()))
        return 0;
    char32_t code = lead & (0x7FU >> length);
    for (const char byte : text.substr(1, length - 1)) {
        if (!isContinuation(byte))
            return 0;
        code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    return isScalarValue(code) && utf8Length(code) == length ? length : 0;
}

/// UTF-16 or UTF-32, in one byte order.
struct WideEncoding {
    const char* name;
    std::size_t unitBytes;
    bool bigEndian;

    char32_t unitAt(std::string_view bytes, std::size_t index) const {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unitBytes; ++i)
            unit = (unit << 8U) |
                   static_cast<unsigned char>(bytes[index * unitBytes + (bigEndian ? i : unitBytes - 1 - i)]);
        return unit;
    }

    /// Bytes that fill no whole unit at the end are dropped: a shell that appends a line break leaves one.
    std::string decode(std::string_view bytes) const {
        std::string text;
        const std::size_t count = bytes.size() / unitBytes;
        for (std::size_t i = unitAt(bytes, 0) == byteOrderMark ? 1 : 0; i < count; ++i) {
            char32_t code = unitAt(bytes, i);
            if (unitBytes == 2 && (code & 0xFC00U) == 0xD800 && i + 1 < count &&
                (unitAt(bytes, i + 1) & 0xFC00U) == 0xDC00)
                code = 0x10000 + ((code & 0x3FFU) << 10U) + (unitAt(bytes, ++i) & 0x3FFU);
            if (!isScalarValue(code))
                throw Error(DiagnosticCode::InvalidText, std::string("the file is not valid ") + name);
            appendUtf8(text, code);
        }
        return text;
    }
};

/// UTF-32 comes first, since the start of a little-endian one would also pass for UTF-16.
constexpr std::array<WideEncoding, 4> wideEncodings{
    {{"UTF-32BE", 4, true}, {"UTF-32LE", 4, false}, {"UTF-16BE", 2, true}, {"UTF-16LE", 2, false}}};

/// Windows-1252 differs from Latin-1, and so from Unicode, only in the 32 characters from 128.
char32_t fromWindows1252(unsigned char byte) {
    constexpr std::u16string_view differing = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    return byte - 128U < differing.size() ? differing[byte - 128U] : byte;
}

} // namespace

bool isUtf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = characterLength(text);
        if (length == 0)
            return false;
        text.remove_prefix(length);
    }
    return true;
}

std::string decodeText(std::string_view bytes) {
    const std::size_t first = bytes.find_first_not_of('\0');
    const auto firstCharacter = static_cast<unsigned char>(first == std::string_view::npos ? ' ' : bytes[first]);
    for (const WideEncoding& encoding : wideEncodings) {
        if (bytes.size() < encoding.unitBytes)
            continue;
        if (const char32_t unit = encoding.unitAt(bytes, 0); unit == byteOrderMark || unit == firstCharacter)
            return encoding.decode(bytes);
    }
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    while (bytes.starts_with(mark))
        bytes.remove_prefix(mark.size());
    return std::string(bytes);
}

std::optional<std::size_t> convertCodePage(std::string& text) {
    if (isUtf8(text))
        return std::nullopt;
    std::optional<std::size_t> first;
    std::string converted;
    for (std::size_t i = 0; i < text.size();) {
        if (const std::size_t length = characterLength(std::string_view(text).substr(i)); length > 0) {
            converted.append(text, i, length);
            i += length;
        } else {
            first = first.value_or(i);
            appendUtf8(converted, fromWindows1252(text[i++]));
        }
    }
    text = std::move(converted);
    return first;
}

Diagnostic locatedAt(Diagnostic diagnostic, std::string_view text, std::size_t offset) {
    SourceLocation& location = diagnostic.location;
    location.line = location.column = 1;
    for (std::size_t i = 0; i < offset && i < text.size(); ++i) {
        if (text[i] == '\n' || (text[i] == '\r' && text.substr(i, 2) != "\r\n")) {
            ++location.line;
            location.column = 1;
        } else if (!isContinuation(text[i])) {
            ++location.column;
        }
    }
    return diagnostic;
}

} // namespace loom
