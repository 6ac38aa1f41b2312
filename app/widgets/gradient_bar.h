#pragma once

#include "app/widgets/swatch.h"

#include <QWidget>

namespace loom {

/// A gradient with a handle under each stop. A click adds a stop, a drag moves one, and a right click removes it.
/// There is always one stop, and one of them is the current one.
class GradientBar : public QWidget {
    Q_OBJECT

public:
    GradientBar();

    const Gradient& gradient() const { return gradient_; }
    /// Emits nothing.
    void setGradient(Gradient gradient);

    std::pair<double, double> span() const { return span_; }
    const Stop& current() const { return gradient_.stops[current_]; }
    /// The middle of the handle that a stop at `position` has.
    QPointF handleAt(double position) const;

    void changeCurrent(const Stop& stop);
    void removeCurrent();
    /// Adds a stop in the middle of the widest gap.
    void addInGap();

signals:
    void edited(const Stops& stops);
    void dragging(bool active);
    void currentChanged();
    void colorWanted();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Drag {
        double x = 0;
        double at = 0;
        bool moved = false;
    };

    QRectF strip() const;
    std::optional<std::size_t> stopNear(double x) const;
    double rounded(double position) const;
    void add(double position);
    void publish();
    void paintHandle(QPainter& painter, std::size_t index) const;

    Gradient gradient_{{Stop{}}};
    std::pair<double, double> span_{0, 1}; ///< Held still during a drag.
    std::size_t current_ = 0;
    std::optional<Drag> drag_;
};

} // namespace loom
