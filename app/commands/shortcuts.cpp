#include "app/commands/shortcuts.h"

#include <QAction>
#include <QApplication>
#include <QMenu>
#include <QMenuBar>
#include <QSettings>

namespace loom::shortcuts {
namespace {

constexpr const char* defaultsProperty = "defaultShortcuts";
constexpr const char* settingsGroup = "shortcuts";

QString settingOf(const QAction& action) {
    return settingsGroup + ('/' + action.objectName());
}

void collect(const QWidget& menu, QList<QAction*>& actions) {
    for (QAction* action : menu.actions()) {
        actions << action;
        if (const QMenu* inner = action->menu())
            collect(*inner, actions);
    }
}

void save(const QAction& action, const QList<QKeySequence>& keys) {
    QStringList texts;
    for (const QKeySequence& each : keys)
        texts << each.toString();
    if (keys == defaultsOf(action))
        QSettings().remove(settingOf(action));
    else
        QSettings().setValue(settingOf(action), texts);
}

void loadEverywhere() {
    for (const QWidget* window : QApplication::topLevelWidgets())
        if (window->parent() == nullptr)
            load(*window);
}

} // namespace

QList<QAction*> actionsOf(const QWidget& window) {
    QList<QAction*> all;
    if (const auto* bar = window.findChild<QMenuBar*>())
        collect(*bar, all);
    all << window.findChildren<QAction*>();
    QList<QAction*> named;
    for (QAction* action : all) {
        const QString name = action->objectName();
        const bool isQts = name.startsWith("_q_") || name.startsWith("qt_");
        if (!name.isEmpty() && !isQts && !named.contains(action))
            named << action;
    }
    return named;
}

QString titleOf(const QAction& action) {
    return action.iconText().remove(u'…');
}

void load(const QWidget& window) {
    const QSettings settings;
    const QList<QAction*> actions = actionsOf(window);
    QList<QKeySequence> taken;
    for (QAction* action : actions) {
        action->setProperty(defaultsProperty, QVariant::fromValue(defaultsOf(*action)));
        for (const QString& text : settings.value(settingOf(*action)).toStringList())
            taken << QKeySequence::fromString(text);
    }
    for (QAction* action : actions) {
        QList<QKeySequence> keys;
        for (const QString& text : settings.value(settingOf(*action)).toStringList())
            keys << QKeySequence::fromString(text);
        if (!settings.contains(settingOf(*action))) {
            // A newer version may bring a default that the artist has given to something else.
            keys = defaultsOf(*action);
            keys.removeIf([&](const QKeySequence& each) { return taken.contains(each); });
        }
        action->setShortcuts(keys);
    }
}

QList<QKeySequence> defaultsOf(const QAction& action) {
    const QVariant kept = action.property(defaultsProperty);
    return kept.isValid() ? kept.value<QList<QKeySequence>>() : action.shortcuts();
}

QAction* ownerOf(const QWidget& window, const QKeySequence& keys, const QAction* except) {
    for (QAction* action : actionsOf(window))
        if (action != except && action->shortcuts().contains(keys))
            return action;
    return nullptr;
}

void assign(const QWidget& window, const QAction& action, const QList<QKeySequence>& keys) {
    for (const QAction* other : actionsOf(window)) {
        QList<QKeySequence> left = other->shortcuts();
        if (other != &action && left.removeIf([&](const QKeySequence& each) { return keys.contains(each); }) > 0)
            save(*other, left);
    }
    save(action, keys);
    loadEverywhere();
}

void resetAll() {
    QSettings().remove(settingsGroup);
    loadEverywhere();
}

} // namespace loom::shortcuts
