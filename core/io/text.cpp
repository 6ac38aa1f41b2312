#include "core/io/text.h"

#include <QString>
#include <QStringDecoder>

namespace loom {

std::string decodeText(std::string_view bytes, char firstCharacter) {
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
