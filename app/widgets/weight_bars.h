#pragma once

#include "core/graph/node_type.h"

#include <QWidget>

namespace loom {

/// A bar for each weight of a list, like an equaliser: drag across them to draw their heights.
class WeightBars : public QWidget {
    Q_OBJECT

public:
    /// `slider` is the span that a bar's height covers.
    explicit WeightBars(Bounds slider);

    /// Emits no signal.
    void setWeights(const Weights& weights);

    std::size_t current() const { return current_; }
    double weight(std::size_t index) const { return index < weights_.size() ? weights_[index] : 1; }
    void changeCurrent(double to);

signals:
    void edited(const Weights& weights);
    void currentChanged();
    void dragging(bool active);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void select(double index);
    void fitCount();

    Bounds slider_;
    Weights weights_;
    std::size_t count_ = 0; ///< Of bars. It holds still during a drag.
    std::size_t current_ = 0;
    bool dragging_ = false;
};

} // namespace loom
