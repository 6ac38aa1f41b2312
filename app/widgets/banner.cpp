#include "app/widgets/banner.h"

#include "app/widgets/text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

#include <utility>

namespace loom {

Banner::Banner() : question_(makeParagraph({}, "")) {
    setProperty("role", "banner");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 6, 8, 6);
    row->addWidget(question_, 1);
    hide();
}

void Banner::ask(const QString& question, const std::vector<Answer>& answers) {
    dismiss();
    question_->setText(question);
    for (const Answer& answer : answers) {
        QToolButton* button = makeButton(answer.text, {}, buttons_.empty() && answer.act ? "primary" : "");
        button->setObjectName(answer.text);
        connect(button, &QToolButton::clicked, this, [this, act = answer.act] {
            dismiss();
            if (act)
                act();
        });
        layout()->addWidget(button);
        buttons_.push_back(button);
    }
    show();
}

void Banner::dismiss() {
    hide();
    for (QWidget* button : std::exchange(buttons_, {})) {
        button->hide();
        button->deleteLater();
    }
}

} // namespace loom
