#pragma once

#include <QLabel>
#include <QTimer>

namespace loom {

/// A message that floats over the bottom of its parent and lets the mouse through.
class Notice : public QLabel {
    Q_OBJECT

public:
    enum class Tone { Plain, Fault };

    explicit Notice(QWidget* parent);

    /// Shows `text` until the next call. An empty text hides the notice.
    void say(const QString& text, Tone tone = Tone::Fault);
    /// Shows `text` for long enough to read it.
    void flash(const QString& text, Tone tone = Tone::Fault);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    QTimer expiry_;
};

} // namespace loom
