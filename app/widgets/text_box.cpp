#include "app/widgets/text_box.h"

#include <QAbstractTextDocumentLayout>
#include <QKeyEvent>

#include <algorithm>

namespace loom {

TextBox::TextBox(int fewestLines) : fewestLines_(fewestLines) {
    setTabChangesFocus(true);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    document()->setDocumentMargin(3);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this, &TextBox::fitHeight);
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        // A highlighter changes the document too.
        if (!typing_ && toPlainText() == settled_)
            return;
        typing_ = true;
        emit typed();
    });
    fitHeight();
}

void TextBox::setText(const QString& text) {
    if (typing_ || text == toPlainText())
        return;
    {
        const QSignalBlocker quiet(this);
        setPlainText(text);
    }
    settled_ = toPlainText();
}

bool TextBox::event(QEvent* event) {
    const bool handled = QPlainTextEdit::event(event);
    if (event->type() == QEvent::ShortcutOverride && !event->isAccepted()) {
        const auto& key = *dynamic_cast<QKeyEvent*>(event);
        if (key.key() == Qt::Key_Escape)
            event->accept();
        else if (key.modifiers().testFlag(Qt::ControlModifier) && key.key() >= Qt::Key_A && key.key() <= Qt::Key_Z)
            finish();
    }
    if (event->type() == QEvent::Show)
        fitHeight();
    return handled;
}

void TextBox::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape)
        setPlainText(settled_);
    if (enter && event->modifiers().testFlag(Qt::ShiftModifier))
        insertPlainText("\n");
    else if (enter || event->key() == Qt::Key_Escape)
        clearFocus();
    else
        QPlainTextEdit::keyPressEvent(event);
}

void TextBox::focusOutEvent(QFocusEvent* event) {
    QPlainTextEdit::focusOutEvent(event);
    finish();
}

void TextBox::finish() {
    if (!std::exchange(typing_, false))
        return;
    settled_ = toPlainText();
    emit finished();
}

void TextBox::fitHeight() {
    constexpr int mostLines = 10;
    // This layout gives its height in lines.
    const int lines = std::clamp(static_cast<int>(document()->size().height()), fewestLines_, mostLines);
    setFixedHeight(lines * fontMetrics().lineSpacing() + 2 * frameWidth() + 8);
}

} // namespace loom
