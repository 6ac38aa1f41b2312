#pragma once

#include <QPlainTextEdit>

namespace loom {

/// A text field that grows with its lines. Enter ends the typing, Shift+Enter starts a line, and Escape takes it back.
class TextBox : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit TextBox(int fewestLines);

    /// Emits no signal, and leaves alone a text that is being typed.
    void setText(const QString& text);

signals:
    /// The artist has changed the text, and is still typing.
    void typed();
    /// The typed text is to be kept, as the focus leaves or a shortcut such as Save is pressed.
    void finished();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void finish();
    void fitHeight();

    int fewestLines_;
    QString settled_; ///< What Escape goes back to.
    bool typing_ = false;
};

} // namespace loom
