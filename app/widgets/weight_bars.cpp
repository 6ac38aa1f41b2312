#include "app/widgets/weight_bars.h"

#include "app/widgets/number_field.h"
#include "app/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace loom {

WeightBars::WeightBars(Bounds slider) : slider_(slider) {
    setFixedHeight(52);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::CrossCursor);
    fitCount();
}

void WeightBars::setWeights(const Weights& weights) {
    weights_ = weights;
    fitCount();
}

void WeightBars::changeCurrent(double to) {
    if (to == weight(current_))
        return;
    weights_.resize(std::max(weights_.size(), current_ + 1), 1);
    weights_[current_] = to;
    update();
    emit edited(Weights(weights_));
}

void WeightBars::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const double pitch = width() / static_cast<double>(count_);
    for (std::size_t i = 0; i < count_; ++i) {
        const QRectF slot(pitch * static_cast<double>(i), 0, pitch - 1, height());
        const double fraction = std::clamp((weight(i) - slider_.low) / (slider_.high - slider_.low), 0.0, 1.0);
        painter.fillRect(slot, i == current_ ? theme::hover : theme::field);
        painter.fillRect(slot.adjusted(0, height() * (1 - fraction), 0, 0),
                         i == current_ ? theme::accent : theme::active);
    }
}

void WeightBars::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        select(event->position().x() * static_cast<double>(count_) / width());
}

void WeightBars::mouseMoveEvent(QMouseEvent* event) {
    if (!event->buttons().testFlag(Qt::LeftButton))
        return;
    if (!dragging_) {
        dragging_ = true;
        emit dragging(true);
    }
    select(event->position().x() * static_cast<double>(count_) / width());
    const double fraction = std::clamp(1 - event->position().y() / height(), 0.0, 1.0);
    const double span = slider_.high - slider_.low;
    changeCurrent(roundTo(slider_.low + fraction * span, dragStep(span)));
}

void WeightBars::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (!dragging_)
        return;
    dragging_ = false;
    fitCount();
    emit dragging(false);
}

void WeightBars::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)
        select(static_cast<double>(current_) + (event->key() == Qt::Key_Left ? -1 : 1));
    else
        QWidget::keyPressEvent(event);
}

void WeightBars::select(double index) {
    current_ = static_cast<std::size_t>(std::clamp(index, 0.0, static_cast<double>(count_ - 1)));
    update();
    emit currentChanged();
}

// There is always a bar to spare, so that the list can grow up to its limit.
void WeightBars::fitCount() {
    constexpr std::size_t fewest = 12;
    if (!dragging_)
        count_ = std::clamp<std::size_t>(weights_.size() + 1, fewest, limits::octaves);
    current_ = std::min(current_, count_ - 1);
    update();
}

} // namespace loom
