#pragma once

#include "core/graph/literal.h"

#include <QFrame>

namespace loom {

class NumberField;

/// A popup with a square of saturation and value, a strip of hues, and the colour's linear components.
class ColorPicker : public QFrame {
    Q_OBJECT

public:
    explicit ColorPicker(QWidget* parent);

    /// Emits no signal.
    void setColor(const Color& color);

    QRectF square() const;
    QRectF hueStrip() const;

signals:
    void edited(const Color& color);
    void dragging(bool active);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class Part { None, Square, Hue };

    void showComponents();
    void letGo();

    Color color_;
    // Kept beside the colour, since a grey has no hue and black no saturation.
    float hue_ = 0;
    float saturation_ = 0;
    float value_ = 0;
    Part held_ = Part::None;
    std::vector<NumberField*> fields_;
};

} // namespace loom
