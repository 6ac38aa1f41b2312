#include "app/widgets/text.h"

#include "core/base/digits.h"

#include <QLabel>
#include <QToolButton>

#include <cmath>
#include <map>

namespace loom {

QString toQt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

QString sentence(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

QString labelOf(std::string_view name) {
    for (const char* acronym : {"sRGB", "RGB", "HSV", "UV"})
        if (toQt(name) == QString(acronym).toLower())
            return acronym;
    // Whole words only, since the name may be the artist's own.
    static const std::map<QString, QString> british{
        {"color", "colour"}, {"colors", "colours"}, {"center", "centre"}, {"normalize", "normalise"}};
    QStringList words = toQt(name).split('_');
    for (QString& word : words)
        if (const auto found = british.find(word); found != british.end())
            word = found->second;
    return sentence(words.join(' '));
}

QString shortNumber(double value, int digits) {
    // A large number, such as a seed, keeps every digit before the point.
    value = std::abs(value) < std::pow(10, digits) ? value : std::round(value);
    const bool whole = value == std::round(value) && std::abs(value) < 1e12;
    return toQt(digitsOf(value == 0 ? 0 : value, std::chars_format::general, whole ? 12 : digits));
}

QString plainTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QLabel* makeLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

QLabel* makeParagraph(const QString& text, const char* role) {
    QLabel* label = makeLabel(text, role);
    label->setWordWrap(true);
    return label;
}

QLabel* makeWarning(const QColor& color) {
    QLabel* label = makeParagraph({}, "");
    label->setStyleSheet("QLabel { color: " + color.name() + "; }");
    label->hide();
    return label;
}

QToolButton* makeButton(const QString& text, const QString& tip, const char* role) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setToolTip(plainTip(tip));
    button->setProperty("role", role);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QToolButton* makeMenuButton(const QString& text, const QString& tip) {
    QToolButton* button = makeButton(text, tip);
    button->setIcon(QIcon(":/theme/chevron.png"));
    button->setIconSize({10, 10});
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setLayoutDirection(Qt::RightToLeft);
    return button;
}

QToolButton* makeIconButton(const QString& icon, int side, const QString& tip) {
    QToolButton* button = makeButton({}, tip, "quiet");
    button->setIcon(QIcon(icon));
    button->setIconSize({side, side});
    return button;
}

} // namespace loom
