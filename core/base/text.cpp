#include "core/base/text.h"

#include <QString>
#include <QStringDecoder>

#include <algorithm>
#include <array>
#include <bit>

namespace loom {
namespace {

/// The upper half of Windows-1252, in UTF-8. It differs from Latin-1 only in its first 32 characters.
std::array<std::string, 128> upperHalf() {
    constexpr std::u16string_view first = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    std::array<std::string, 128> letters;
    for (std::size_t i = 0; i < letters.size(); ++i)
        letters[i] = QString(QChar(i < first.size() ? first[i] : static_cast<char16_t>(128 + i))).toStdString();
    return letters;
}

bool isUtf8(std::string_view text) {
    return QByteArrayView(text).isValidUtf8();
}

} // namespace

std::string decodeText(std::string_view bytes) {
    const std::size_t first = bytes.find_first_not_of('\0');
    const auto firstCharacter = static_cast<unsigned char>(first == std::string_view::npos ? ' ' : bytes[first]);
    const QByteArrayView view(bytes.data(), static_cast<qsizetype>(bytes.size()));
    const auto encoding = QStringConverter::encodingForData(view, static_cast<char16_t>(firstCharacter));
    if (!encoding || *encoding == QStringConverter::Utf8) {
        constexpr std::string_view mark = "\xEF\xBB\xBF";
        while (bytes.starts_with(mark))
            bytes.remove_prefix(mark.size());
        return std::string(bytes);
    }
    QStringDecoder decoder(*encoding);
    const QString text = decoder(view);
    if (decoder.hasError())
        throw Error(std::string("the file is not valid ") + decoder.name());
    return text.toStdString();
}

std::optional<std::size_t> mendCodePage(std::string& text) {
    if (isUtf8(text))
        return std::nullopt;
    static const std::array<std::string, 128> letters = upperHalf();
    std::optional<std::size_t> first;
    std::string mended;
    for (std::size_t i = 0; i < text.size();) {
        const auto lead = static_cast<unsigned char>(text[i]);
        const std::string_view character = std::string_view(text).substr(i, std::max(std::countl_one(lead), 1));
        if (lead < 128 || isUtf8(character)) {
            mended += character;
            i += character.size();
        } else {
            first = first.value_or(i);
            mended += letters[lead - 128];
            ++i;
        }
    }
    text = std::move(mended);
    return first;
}

Place placeInText(std::string_view text, std::size_t offset) {
    Place place{.line = 1, .column = 1};
    for (std::size_t i = 0; i < offset && i < text.size(); ++i) {
        if (text[i] == '\n' || (text[i] == '\r' && text.substr(i, 2) != "\r\n")) {
            ++place.line;
            place.column = 1;
        } else if ((static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80U) {
            ++place.column;
        }
    }
    return place;
}

} // namespace loom
