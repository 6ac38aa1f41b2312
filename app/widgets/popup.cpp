#include "app/widgets/popup.h"

#include <QAbstractButton>
#include <QMenu>
#include <QScreen>

namespace loom {

void showPopup(QWidget& popup, QPoint corner) {
    popup.adjustSize();
    const QWidget& window = *popup.parentWidget()->window();
    const QRect room = window.geometry() & window.screen()->availableGeometry();
    popup.move(std::max(room.left(), std::min(corner.x(), room.right() - popup.width())),
               std::max(room.top(), std::min(corner.y(), room.bottom() - popup.height())));
    popup.show();
}

void addMenu(QAbstractButton& button, std::function<void(QMenu&)> fill) {
    QObject::connect(&button, &QAbstractButton::clicked, &button, [&button, fill = std::move(fill)] {
        auto* menu = new QMenu(&button);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->setLayoutDirection(button.window()->layoutDirection());
        fill(*menu);
        menu->popup(button.mapToGlobal(button.rect().bottomLeft()));
    });
}

} // namespace loom
