#include "app/widgets/notice.h"

#include "app/widgets/text.h"

#include <QEvent>
#include <QStyle>
#include <QToolButton>

namespace loom {

Notice::Notice(QWidget* parent) : QLabel(parent), button_(makeButton({}, {})) {
    setTextFormat(Qt::PlainText);
    setMargin(9);
    setIndent(2);
    setProperty("role", "notice");
    button_->setParent(this);
    hide();
    parent->installEventFilter(this);
    expiry_.setSingleShot(true);
    connect(&expiry_, &QTimer::timeout, this, [this] { say({}); });
    // A copy, since it may well make the next offer.
    connect(button_, &QToolButton::clicked, this, [this] { std::function<void()>{act_}(); });
}

void Notice::say(const QString& text, Tone tone) {
    present(text, tone, {});
}

void Notice::offer(const QString& text, const QString& button, std::function<void()> act) {
    act_ = std::move(act);
    present(text, Tone::Plain, button);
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

void Notice::present(const QString& text, Tone tone, const QString& button) {
    expiry_.stop();
    setText(sentence(text));
    setProperty("role", tone == Tone::Error ? "error" : "notice");
    style()->unpolish(this);
    style()->polish(this);
    setAttribute(Qt::WA_TransparentForMouseEvents, button.isEmpty());
    button_->setText(button);
    button_->setObjectName(button);
    button_->setHidden(button.isEmpty());
    button_->adjustSize();
    place();
    setVisible(!text.isEmpty());
    raise();
}

void Notice::place() {
    constexpr int margin = 28;
    const QSize room = parentWidget()->size();
    const int forButton = button_->isHidden() ? 0 : button_->width() + 4;
    setWordWrap(false);
    const int wide = std::min({sizeHint().width() + 2 + forButton, room.width() - 2 * margin, 720});
    setWordWrap(forButton == 0);
    const int high = std::min(wordWrap() ? heightForWidth(wide) : sizeHint().height(), room.height() - margin);
    setGeometry((room.width() - wide) / 2, room.height() - high - margin, wide, high);
    button_->move(wide - forButton - 2, (high - button_->height()) / 2);
}

} // namespace loom
