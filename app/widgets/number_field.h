#pragma once

#include "core/graph/node_type.h"

#include <QLineEdit>

namespace loom {

/// The power of ten that cuts `span` into at least 200 steps, so that dragged numbers stay short.
double dragStep(double span);

/// The multiple of `step`, a power of ten, that is nearest to `value`.
double roundTo(double value, double step);

/// A slider that is also a text field: drag it sideways, or click it and type.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// A drag stays within `slider`, and typing within `allowed`.
    NumberField(Bounds slider, Bounds allowed, bool whole = false);

    double value() const { return value_; }
    /// Emits no signal. The value that it already has leaves any typing alone.
    void setValue(double value);
    /// Ignored during a drag, which would otherwise speed up as it stretched the slider.
    void setSlider(Bounds slider);

signals:
    void edited(double value);
    void dragging(bool active);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    struct Drag {
        double x = 0;     ///< Where the pointer last was.
        double value = 0; ///< Before rounding.
        Bounds reach;
        bool moved = false;
    };

    void display(double value);
    void commitText();
    void offer(double value);

    Bounds slider_;
    Bounds allowed_;
    bool whole_;
    double value_ = 0;
    std::optional<Drag> drag_;
};

} // namespace loom
