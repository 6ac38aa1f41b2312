#pragma once

#include <QLabel>
#include <QTimer>

#include <functional>

class QToolButton;

namespace loom {

/// A message that floats over the bottom of its parent and, unless it has a button, lets the mouse through.
class Notice : public QLabel {
    Q_OBJECT

public:
    enum class Tone { Plain, Error };

    explicit Notice(QWidget* parent);

    /// Shows `text` until the next call. An empty text hides the notice.
    void say(const QString& text, Tone tone = Tone::Error);
    /// Shows `text` for long enough to read it.
    void flash(const QString& text, Tone tone = Tone::Error);
    /// Shows `text` until the next call, beside a button that is named by its own text.
    void offer(const QString& text, const QString& button, std::function<void()> act);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void present(const QString& text, Tone tone, const QString& button);
    void place();

    QToolButton* button_;
    std::function<void()> act_;
    QTimer expiry_;
};

} // namespace loom
