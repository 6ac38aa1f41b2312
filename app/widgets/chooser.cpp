#include "app/widgets/chooser.h"

#include "app/widgets/text.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QHBoxLayout>
#include <QStyledItemDelegate>
#include <QToolButton>
#include <QWheelEvent>

namespace loom {
namespace {

/// The wheel scrolls the panel, and must not change each list that passes under the pointer.
class DropDown : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

} // namespace

Chooser::Chooser(const QStringList& options, int room) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);

    constexpr int buttonPadding = 22;
    if (fontMetrics().horizontalAdvance(options.join("")) + buttonPadding * options.size() > room) {
        list_ = new DropDown;
        list_->setItemDelegate(new QStyledItemDelegate(list_)); // The default one ignores the style sheet.
        list_->setFocusPolicy(Qt::TabFocus);
        list_->setMaxVisibleItems(16);
        list_->addItems(options);
        row->addWidget(list_);
        connect(list_, &QComboBox::activated, this, &Chooser::chosen);
        return;
    }

    setProperty("role", "segments");
    buttons_ = new QButtonGroup(this);
    for (const QString& option : options) {
        QToolButton* button = makeButton(option, {}, "segment");
        button->setCheckable(true);
        button->setChecked(row->isEmpty());
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        buttons_->addButton(button, row->count());
        row->addWidget(button);
    }
    connect(buttons_, &QButtonGroup::idClicked, this, &Chooser::chosen);
}

int Chooser::index() const {
    return list_ != nullptr ? list_->currentIndex() : buttons_->checkedId();
}

void Chooser::setIndex(int index) {
    if (list_ != nullptr)
        list_->setCurrentIndex(index);
    else if (QAbstractButton* button = buttons_->button(index))
        button->setChecked(true);
}

} // namespace loom
