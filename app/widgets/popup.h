#pragma once

class QPoint;
class QWidget;

namespace loom {

/// Shows a popup with its top left corner at a point of the screen, or as near to it as keeps it over its window.
void showPopup(QWidget& popup, QPoint corner);

} // namespace loom
