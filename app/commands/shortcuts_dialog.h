#pragma once

#include <QDialog>

class QKeySequenceEdit;
class QLabel;
class QLineEdit;
class QMenu;
class QPushButton;
class QTreeWidget;

namespace loom {

/// Lists the named actions of a window with their keys, and rebinds them. Each change holds at once.
class ShortcutsDialog : public QDialog {
    Q_OBJECT

public:
    explicit ShortcutsDialog(QWidget& window);

    /// Adds the action that opens the dialog to a menu, and loads the saved keys: call it once all actions are there.
    static void install(QWidget& window, QMenu& menu);

private:
    QPushButton* addButton(const QString& name, const QString& text, const std::function<void()>& act);
    QAction* current() const;
    void assign(const QList<QKeySequence>& keys);
    void refresh();

    QWidget& window_;
    QList<QAction*> actions_;
    QLineEdit* filter_;
    QTreeWidget* list_;
    QKeySequenceEdit* keys_;
    QLabel* verdict_;
    QPushButton* replace_;
    QPushButton* add_;
    QPushButton* clear_;
    QPushButton* reset_;
};

} // namespace loom
