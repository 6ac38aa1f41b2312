#include "app/commands/shortcuts_dialog.h"

#include "app/commands/shortcuts.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeySequenceEdit>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QTreeWidget>

namespace loom {
namespace {

enum Column { Section, Title, Keys };

/// Takes one combination of keys and says so at once, where its base would wait a second for more.
class KeyField : public QKeySequenceEdit {
protected:
    void keyPressEvent(QKeyEvent* event) override {
        clear();
        QKeySequenceEdit::keyPressEvent(event);
        emit keySequenceChanged(keySequence());
    }
};

QString listed(const QList<QKeySequence>& keys) {
    QStringList texts;
    for (const QKeySequence& each : keys)
        texts << each.toString(QKeySequence::NativeText);
    return texts.join("   or   ");
}

} // namespace

ShortcutsDialog::ShortcutsDialog(QWidget& window)
    : QDialog(&window), window_(window), actions_(shortcuts::actionsOf(window)), filter_(new QLineEdit),
      list_(new QTreeWidget), keys_(new KeyField), verdict_(makeParagraph({})) {
    setWindowTitle(tr("Shortcuts"));
    resize(620, 600);
    shortcuts::load(window);
    filter_->setObjectName("filter");
    filter_->setPlaceholderText(tr("Search by command or key"));
    list_->setHeaderLabels({tr("Menu"), tr("Command"), tr("Keys")});
    list_->setRootIsDecorated(false);
    list_->setFrameShape(QFrame::NoFrame);
    list_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list_->setStyleSheet("QTreeView::item { padding: 3px 24px 3px 2px; }");
    for (const QAction* action : actions_) {
        const QString section = labelOf(action->objectName().section('.', 0, 0).toStdString());
        (new QTreeWidgetItem(list_, {section, shortcuts::titleOf(*action)}))->setForeground(Section, theme::dim);
    }

    replace_ = addButton("replace", tr("Replace"), [this] { assign({keys_->keySequence()}); });
    add_ = addButton("add", tr("Add"), [this] { assign(current()->shortcuts() << keys_->keySequence()); });
    clear_ = addButton("clear", tr("Clear"), [this] { assign({}); });
    reset_ = addButton("reset", tr("Reset"), [this] { assign(shortcuts::defaultsOf(*current())); });
    auto* binding = new QHBoxLayout;
    binding->addWidget(keys_, 1);
    for (QPushButton* button : {replace_, add_, clear_, reset_})
        binding->addWidget(button);
    auto* foot = new QHBoxLayout;
    foot->addWidget(addButton("resetAll", tr("Reset all"), shortcuts::resetAll));
    foot->addStretch();
    foot->addWidget(addButton("close", tr("Close"), [this] { accept(); }));

    auto* column = new QVBoxLayout(this);
    column->addWidget(filter_);
    column->addWidget(list_, 1);
    column->addLayout(binding);
    column->addWidget(verdict_);
    column->addLayout(foot);

    connect(filter_, &QLineEdit::textChanged, this, &ShortcutsDialog::refresh);
    connect(keys_, &QKeySequenceEdit::keySequenceChanged, this, &ShortcutsDialog::refresh);
    connect(list_, &QTreeWidget::currentItemChanged, this, [this] {
        keys_->clear();
        refresh();
    });
    connect(list_, &QTreeWidget::itemClicked, keys_, qOverload<>(&QWidget::setFocus));
    refresh();
}

void ShortcutsDialog::install(QWidget& window, QMenu& menu) {
    menu.addSeparator();
    menu.addAction(tr("&Shortcuts…"), Qt::CTRL | Qt::Key_K, &window,
                   [&window] {
                       auto* dialog = new ShortcutsDialog(window);
                       dialog->setAttribute(Qt::WA_DeleteOnClose);
                       dialog->open();
                   })
        ->setObjectName("edit.shortcuts");
    shortcuts::load(window);
}

QPushButton* ShortcutsDialog::addButton(const QString& name, const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [this, act] {
        act();
        refresh();
    });
    return button;
}

QAction* ShortcutsDialog::current() const {
    return actions_.value(list_->currentIndex().row());
}

void ShortcutsDialog::assign(const QList<QKeySequence>& keys) {
    shortcuts::assign(window_, *current(), keys);
    keys_->clear();
}

void ShortcutsDialog::refresh() {
    for (int row = 0; row < actions_.size(); ++row) {
        const QAction& action = *actions_[row];
        QTreeWidgetItem& item = *list_->topLevelItem(row);
        item.setText(Keys, listed(action.shortcuts()));
        item.setForeground(Keys, action.shortcuts() == shortcuts::defaultsOf(action) ? theme::text : theme::accent);
        const QString all = item.text(Section) + ' ' + item.text(Title) + ' ' + item.text(Keys);
        item.setHidden(!all.contains(filter_->text().trimmed(), Qt::CaseInsensitive));
    }
    const QAction* action = current();
    const QKeySequence typed = keys_->keySequence();
    keys_->setEnabled(action != nullptr);
    replace_->setEnabled(action != nullptr && !typed.isEmpty());
    add_->setEnabled(replace_->isEnabled() && !action->shortcuts().contains(typed));
    clear_->setEnabled(action != nullptr && !action->shortcuts().isEmpty());
    reset_->setEnabled(action != nullptr && action->shortcuts() != shortcuts::defaultsOf(*action));

    const QAction* rival = typed.isEmpty() ? nullptr : shortcuts::ownerOf(window_, typed, action);
    verdict_->setStyleSheet("color: " + (rival != nullptr ? theme::warning : theme::dim).name());
    verdict_->setText(
        rival != nullptr
            ? tr("%1 belongs to “%2”, which would lose it.").arg(listed({typed}), shortcuts::titleOf(*rival))
            : tr("Click a command, press the new keys, and choose Replace or Add."));
}

} // namespace loom
