#include "app/widgets/popup.h"

#include <QScreen>
#include <QWidget>

namespace loom {

void showPopup(QWidget& popup, QPoint corner) {
    popup.adjustSize();
    const QWidget& window = *popup.parentWidget()->window();
    const QRect room = window.geometry() & window.screen()->availableGeometry();
    popup.move(std::max(room.left(), std::min(corner.x(), room.right() - popup.width())),
               std::max(room.top(), std::min(corner.y(), room.bottom() - popup.height())));
    popup.show();
}

} // namespace loom
