#pragma once

#include "app/widgets/point_pad.h"

class QPainterPath;

namespace loom {

/// A Bézier path over the unit square. The current point shows its two handles.
class PathPad : public PointPad {
    Q_OBJECT

public:
    PathPad();

    static QPainterPath pathOf(const PointList& points, bool closed);

    void setClosed(bool closed);

    /// Whether the current point has handles, and they are in line.
    bool isSmooth() const;
    /// A corner has no handles. A point that is made smooth gets them along the line between its neighbours.
    void setSmooth(bool smooth);

    void moveCurrent(QPointF to) override;

protected:
    /// What lies under the path.
    virtual void paintGround(QPainter& painter) const;

    QRectF frame() const override;
    bool pick(QPointF pixel) override;
    bool addAt(QPointF pixel) override;
    QPointF held() const override;
    void dragBy(QPointF start, QPointF pixels, Qt::KeyboardModifiers keys) override;
    void fitView() override;
    void paintEvent(QPaintEvent* event) override;

private:
    /// The value is where the part's x stands among a point's numbers.
    enum Part { Anchor = 0, Before = 2, After = 4 };
    using Cubic = std::array<QPointF, 4>;

    static QPointF partOf(const std::vector<double>& point, Part part);
    static void setPart(std::vector<double>& point, Part part, QPointF to);

    std::size_t segmentCount() const;
    static Cubic segment(const PointList& points, std::size_t index);
    void split(std::size_t index, double fraction);

    bool closed_ = false;
    Part held_ = Anchor;
    bool heldInLine_ = false; ///< Whether the other handle follows the one that is held.
};

} // namespace loom
