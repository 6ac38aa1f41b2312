#include "app/widgets/formula_box.h"

#include "app/widgets/glsl_highlighter.h"
#include "app/widgets/popup.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/frontend/formula/formula.h"

#include <QFontDatabase>
#include <QLabel>
#include <QLayout>
#include <QListWidget>
#include <QTextBlock>

namespace loom {
namespace {

/// Qt counts the halves of a character such as an emoji.
int unitsIn(const QString& text, int characters) {
    return static_cast<int>(QString::fromStdU32String(text.toStdU32String().substr(0, characters)).size());
}

} // namespace

FormulaBox::FormulaBox() : TextBox(3) {
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPixelSize(12);
    setFont(fixed);
    new GlslHighlighter(document());
}

QString FormulaBox::markError() {
    const std::optional<Diagnostic> error = formula::check(toPlainText().toStdString());
    if (!error) {
        setExtraSelections({});
        return {};
    }
    const SourceLocation& location = error->location;
    const QTextBlock line = document()->findBlockByNumber(std::min(location.line, blockCount()) - 1);
    QTextEdit::ExtraSelection mark{QTextCursor(line), {}};
    mark.cursor.setPosition(line.position() + unitsIn(line.text(), location.column - 1));
    mark.cursor.setPosition(line.position() + unitsIn(line.text(), location.column - 1 + location.length),
                            QTextCursor::KeepAnchor);
    if (!mark.cursor.hasSelection())
        mark.cursor.movePosition(QTextCursor::PreviousCharacter, QTextCursor::KeepAnchor);
    mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    mark.format.setUnderlineColor(theme::error);
    mark.format.setBackground(theme::tint(theme::canvas, theme::error, 0.3F));
    setExtraSelections({mark});
    return sentence(toQt(formula::messageWithPosition(*error)));
}

void FormulaBox::offerWords() {
    std::vector<formula::Word> words = formula::givenValues();
    std::ranges::copy(formula::functions(), std::back_inserter(words));
    QListWidget* list = makeListPopup(*this, [this, words](int row) { insertWord(toQt(words.at(row).usage)); });
    list->setFont(font());
    for (const formula::Word& word : words)
        list->addItem(toQt(word.usage));
    QLabel* help = makeParagraph({});
    help->setFixedHeight(48);
    help->setAlignment(Qt::AlignTop);
    connect(list, &QListWidget::currentRowChanged, help,
            [help, words](int row) { help->setText(row < 0 ? "" : toQt(words.at(row).help)); });
    list->setCurrentRow(0);

    QWidget& popup = *list->parentWidget();
    popup.layout()->addWidget(help);
    popup.setFixedSize(284, 360);
    showPopup(popup, mapToGlobal(QPoint(width() - popup.width(), height() + 4)));
}

// A function goes round whatever is selected, and leaves the cursor between its brackets.
void FormulaBox::insertWord(const QString& usage) {
    const qsizetype bracket = usage.indexOf('(');
    setFocus();
    insertPlainText(bracket < 0 ? usage : usage.left(bracket + 1) + textCursor().selectedText() + ')');
    if (bracket >= 0)
        moveCursor(QTextCursor::PreviousCharacter);
}

} // namespace loom
