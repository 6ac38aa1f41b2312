#pragma once

#include <QWidget>

#include <optional>

namespace loom {

/// The base of the ramp, curve and path editors: a click adds a handle, a drag moves one, and a right click or Delete
/// removes it. There is always at least one handle, and one of them is the current one.
class HandleControl : public QWidget {
    Q_OBJECT

public:
    HandleControl();

    virtual void removeCurrent() = 0;

signals:
    void dragging(bool active);
    void currentChanged();
    /// A double click on the current handle.
    void activated();

protected:
    /// Makes the handle at `pixel` the current one. False if there is none.
    virtual bool pick(QPointF pixel) = 0;
    /// Adds a handle and makes it the current one. False if there is no room for more.
    virtual bool addAt(QPointF pixel) = 0;
    /// The values that a drag of the current handle starts from.
    virtual QPointF held() const = 0;
    virtual void dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) = 0;
    /// Fits the scales to the handles. They hold still during a drag.
    virtual void fitView() = 0;

    bool isDragging() const { return drag_.has_value(); }

    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Drag {
        QPointF start;
        QPointF pointer; ///< Where it last was.
        QPointF travel;  ///< In pixels, less what Shift has slowed.
        bool moved = false;
    };

    std::optional<Drag> drag_;
};

} // namespace loom
