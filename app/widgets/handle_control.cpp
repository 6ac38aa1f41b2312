#include "app/widgets/handle_control.h"

#include <QMouseEvent>

namespace loom {
namespace {

bool isDelete(const QKeyEvent& event) {
    return event.key() == Qt::Key_Delete || event.key() == Qt::Key_Backspace;
}

} // namespace

HandleControl::HandleControl() {
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
}

bool HandleControl::event(QEvent* event) {
    // Here the key removes a handle, and must not reach the shortcut that removes the whole node.
    if (event->type() == QEvent::ShortcutOverride && isDelete(*dynamic_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void HandleControl::mousePressEvent(QMouseEvent* event) {
    if (drag_)
        return;
    const bool hit = pick(event->position());
    if (event->button() == Qt::RightButton && hit)
        removeCurrent();
    if (event->button() == Qt::LeftButton) {
        emit dragging(true);
        if (hit || addAt(event->position()))
            drag_ = Drag{.start = held(), .pointer = event->position()};
        else
            emit dragging(false);
    }
    update();
    emit currentChanged();
}

void HandleControl::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_)
        return;
    const QPointF step = event->position() - drag_->pointer;
    drag_->moved = drag_->moved || step.manhattanLength() >= 3;
    if (!drag_->moved)
        return;
    drag_->pointer = event->position();
    drag_->travel += step * (event->modifiers().testFlag(Qt::ShiftModifier) ? 0.1 : 1);
    dragBy(drag_->start, drag_->travel, event->modifiers());
}

void HandleControl::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !drag_)
        return;
    drag_.reset();
    fitView();
    update();
    emit dragging(false);
    emit currentChanged();
}

void HandleControl::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && pick(event->position()))
        emit activated();
    else
        mousePressEvent(event);
}

void HandleControl::keyPressEvent(QKeyEvent* event) {
    if (isDelete(*event) && !drag_)
        removeCurrent();
    else
        QWidget::keyPressEvent(event);
}

} // namespace loom
