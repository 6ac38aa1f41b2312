#include "app/widgets/notice.h"

#include "app/widgets/text.h"

#include <QEvent>
#include <QStyle>

namespace loom {

Notice::Notice(QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setMargin(9);
    setIndent(2);
    setProperty("role", "notice");
    hide();
    parent->installEventFilter(this);
    expiry_.setSingleShot(true);
    connect(&expiry_, &QTimer::timeout, this, [this] { say({}); });
}

void Notice::say(const QString& text, Tone tone) {
    expiry_.stop();
    setText(sentence(text));
    setProperty("role", tone == Tone::Fault ? "fault" : "notice");
    style()->unpolish(this);
    style()->polish(this);
    place();
    setVisible(!text.isEmpty());
    raise();
}

void Notice::flash(const QString& text, Tone tone) {
    say(text, tone);
    expiry_.start(std::chrono::milliseconds(3000 + 40 * text.size()));
}

bool Notice::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize)
        place();
    return QLabel::eventFilter(watched, event);
}

void Notice::place() {
    constexpr int margin = 28;
    const QSize room = parentWidget()->size();
    setWordWrap(false);
    const int wide = std::min({sizeHint().width() + 2, room.width() - 2 * margin, 720});
    setWordWrap(true);
    const int high = std::min(heightForWidth(wide), room.height() - margin);
    setGeometry((room.width() - wide) / 2, room.height() - high - margin, wide, high);
}

} // namespace loom
