#pragma once

#include <functional>

class QAbstractButton;
class QMenu;
class QPoint;
class QWidget;

namespace loom {

/// Shows a popup with its top left corner at a point of the screen, or as near to it as keeps it over its window.
void showPopup(QWidget& popup, QPoint corner);

/// Makes a button open a menu beneath it, which `fill` fills anew each time.
void addMenu(QAbstractButton& button, std::function<void(QMenu&)> fill);

} // namespace loom
