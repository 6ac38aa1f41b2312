#pragma once

#include <QKeySequence>
#include <QList>

class QAction;
class QWidget;

// The keys of a window's named actions, which the artist may rebind. What differs from the defaults is kept in
// QSettings.
namespace loom::shortcuts {

/// Every action under `window` that has an object name, such as "edit.copy", in the order of its menus.
QList<QAction*> actionsOf(const QWidget& window);

/// What an action is called, with no mnemonic and no ellipsis.
QString titleOf(const QAction& action);

/// Records the present keys of any new actions as their defaults, and then applies the keys that the artist saved.
void load(const QWidget& window);

QList<QKeySequence> defaultsOf(const QAction& action);

/// The action other than `except` that has these keys, or null.
QAction* ownerOf(const QWidget& window, const QKeySequence& keys, const QAction* except);

/// Gives an action these keys and takes them from any other, in every window and for later runs.
void assign(const QWidget& window, const QAction& action, const QList<QKeySequence>& keys);

void resetAll();

} // namespace loom::shortcuts
