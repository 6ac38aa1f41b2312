#pragma once

#include "core/graph/literal.h"

#include <QWidget>

class QLineEdit;

namespace loom {

class ColorPicker;

/// A swatch that opens a picker, beside the colour's sRGB code.
class ColorField : public QWidget {
    Q_OBJECT

public:
    ColorField();

    /// Emits no signal. The colour that it already has leaves any typing alone.
    void setColor(const Color& color);
    void openPicker();

signals:
    void edited(const Color& color);
    void dragging(bool active);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void display(const Color& color);
    void commitCode();

    Color color_;
    QLineEdit* code_;
    ColorPicker* picker_ = nullptr;
};

} // namespace loom
