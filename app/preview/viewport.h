#pragma once

#include "app/preview/picture.h"

#include <QWidget>

namespace loom {

/// Shows the preview's pictures with their captions, and steers the camera. Each kind of view keeps its own camera.
class Viewport : public QWidget {
    Q_OBJECT

public:
    Viewport();

    const View& view() const { return views_.at(static_cast<std::size_t>(kind_)); }
    const View& flatView() const { return views_.front(); }
    /// Emits no signal.
    void setKind(ViewKind kind) { kind_ = kind; }
    void resetCameras();
    /// Fits so many unit squares into the flat view's shorter side.
    void showTiles(int count);
    /// In the screen's own pixels.
    QSize pixelSize() const;

    const Picture& picture() const { return picture_; }
    void setPicture(Picture picture);

    /// The position and the value under the pointer. Empty unless that is over the flat view.
    QString readout() const;

    /// Where the strips of a comparison meet, as fractions of the width.
    const std::array<double, 2>& dividers() const { return dividers_; }

signals:
    /// The camera moved, or the size changed.
    void frameChanged();
    void lightDragged(double degrees);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    View homeOf(ViewKind kind) const;
    void steer(const View& view);
    std::optional<std::size_t> dividerNear(double x) const;

    std::array<View, static_cast<std::size_t>(ViewKind::Mesh) + 1> views_;
    int tiles_ = 1;
    ViewKind kind_ = ViewKind::Plane;
    Picture picture_;
    std::array<double, 2> dividers_{1.0 / 3, 2.0 / 3};
    std::optional<std::size_t> heldDivider_;
    QPointF pointer_;
    bool hovered_ = false;
};

} // namespace loom
