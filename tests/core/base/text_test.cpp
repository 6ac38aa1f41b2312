#include "core/base/text.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"

#include <QStringEncoder>
#include <QTest>

#include <random>

namespace loom::test::text_test {

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void utf8IsJudgedAsQtJudgesIt() {
        // The bytes at which the rules change.
        const std::string edges = "\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xED\xEF\xF0\xF4\xF5\xFF";
        std::mt19937 random(3);
        int valid = 0;
        for (int i = 0; i < 50'000; ++i) {
            std::string text(1 + random() % 4, ' ');
            for (char& byte : text)
                byte = edges[random() % edges.size()];
            const bool survives = QString::fromStdString(text).toStdString() == text;
            QVERIFY2(isUtf8(text) == survives, QByteArray::fromStdString(text).toHex().constData());
            valid += survives ? 1 : 0;
            convertCodePage(text);
            QVERIFY(isUtf8(text));
        }
        QVERIFY(valid > 500);
    }

    void wideEncodingsAreDecoded() {
        const QString text = "{ é € 木 𝄞 }";
        using Converter = QStringConverter;
        for (const auto encoding :
             {Converter::Utf8, Converter::Utf16LE, Converter::Utf16BE, Converter::Utf32LE, Converter::Utf32BE}) {
            for (const auto flag : {Converter::Flag::Default, Converter::Flag::WriteBom}) {
                const QByteArray bytes = QStringEncoder(encoding, flag)(text);
                QCOMPARE(decodeText(bytes.toStdString()), text.toStdString());
            }
        }
        QCOMPARE(decodeText(std::string("a\0b\0\n", 5)), "ab");
        QCOMPARE(errorOf([] { decodeText(std::string("a\0\0\xD8", 4)); }).code(), DiagnosticCode::InvalidText);
    }
};

const Registration registration(run<TextTest>);

} // namespace loom::test::text_test

#include "text_test.moc"
