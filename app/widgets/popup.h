#pragma once

#include <functional>

class QAbstractButton;
class QListWidget;
class QMenu;
class QPoint;
class QString;
class QWidget;

namespace loom {

/// Shows a popup with its top left corner at a point of the screen, or as near to it as keeps it over its window.
void showPopup(QWidget& popup, QPoint corner);

/// Makes a button open a menu beneath it, which `fill` fills anew each time.
void addMenu(QAbstractButton& button, std::function<void(QMenu&)> fill);

/// An empty list, whose parent is a popup for showPopup(). It closes as a row is picked, and then deletes itself.
QListWidget* makeListPopup(QWidget& owner, std::function<void(int row)> picked);

/// Asks for a file that exists. `picked` is not called if the artist cancels, or if `owner` goes meanwhile.
void askForFile(QWidget& owner, const QString& title, const QString& folder, const QString& filter,
                const std::function<void(const QString&)>& picked);

} // namespace loom
