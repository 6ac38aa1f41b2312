#pragma once

#include "app/canvas/gesture.h"
#include "app/canvas/graph_scene.h"

#include <QGraphicsView>

namespace loom {

class Notice;

/// The node editor: a view of a document that turns the mouse into gestures.
class Canvas : public QGraphicsView {
    Q_OBJECT

public:
    /// The depth of what a gesture draws: above every node.
    static constexpr double gestureLayer = 10;

    explicit Canvas(Document& document);

    Document& document() { return document_; }
    GraphScene& graphScene() { return scene_; }
    Notice& notice() { return *notice_; }

    QPointF center() const { return center_; }
    double zoom() const { return zoom_; }
    void lookAt(QPointF center, double zoom);
    void frameAll();
    /// Selects a node, and brings it into sight if it is not.
    void reveal(const NodeId& id);
    /// How near to a socket counts as on it, in the scene's units.
    double socketReach() const;

    /// Opens the node search under the pointer, or in the middle if the pointer is elsewhere.
    void search();
    /// Opens it at a point of the scene. With `loose`, it offers the nodes that fit that socket, and wires the choice.
    void searchAt(QPointF point, const std::optional<Socket>& loose = {});

    void deleteSelection();
    void duplicateSelection();
    void selectAll();

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void drawBackground(QPainter* painter, const QRectF& area) override;
    void drawForeground(QPainter* painter, const QRectF& area) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QPointF toScene(QPointF position) const;
    std::unique_ptr<Gesture> gestureFor(const QMouseEvent& event);
    QString helpAt(QPointF point) const;
    void place(const NodeType& type, QPointF point, const std::optional<Socket>& loose);

    Document& document_;
    GraphScene scene_;
    Notice* notice_;
    QPointF center_;
    double zoom_ = 1;
    bool framed_ = true; ///< The view shows the whole graph, and keeps doing so as the window is resized.
    std::optional<QPointF> pointer_;

    std::unique_ptr<Gesture> gesture_;
    Qt::MouseButton button_ = Qt::NoButton;
    std::optional<QPointF> restingAt_; ///< Where the button went down, until the pointer leaves that place.
};

} // namespace loom
