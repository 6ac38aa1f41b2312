#pragma once

#include "app/widgets/axis.h"
#include "app/widgets/handle_control.h"
#include "app/widgets/swatch.h"
#include "core/compiler/distribution.h"

namespace loom {

/// A gradient with a handle under each stop, and the histogram of its input above.
class GradientBar : public HandleControl {
    Q_OBJECT

public:
    GradientBar();

    const Gradient& gradient() const { return gradient_; }
    /// Emits only currentChanged().
    void setGradient(Gradient gradient);
    /// Without one, the bar is shorter.
    void setDistribution(std::optional<Distribution> distribution);

    Bounds span() const { return span_; }
    const Stop& current() const { return gradient_.stops[current_]; }
    /// The middle of the handle that a stop at `position` has.
    QPointF handleAt(double position) const;

    void changeCurrent(const Stop& stop);
    void removeCurrent() override;
    /// Adds a stop in the middle of the widest gap.
    void addInGap();

signals:
    void edited(const Stops& stops);

protected:
    bool pick(QPointF pixel) override;
    bool addAt(QPointF pixel) override;
    QPointF held() const override { return {current().at, 0}; }
    void dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) override;
    void fitView() override;
    void paintEvent(QPaintEvent* event) override;

private:
    QRectF strip() const;
    Axis axis() const;
    bool add(double position);
    void publish();
    void paintHandle(QPainter& painter, std::size_t index) const;

    Gradient gradient_{{Stop{}}};
    std::optional<Distribution> distribution_;
    Bounds span_{0, 1};
    std::size_t current_ = 0;
};

} // namespace loom
