#pragma once

#include "app/canvas/gesture.h"
#include "app/canvas/graph_scene.h"
#include "app/canvas/thumbnails.h"

#include <QGraphicsView>
#include <QTimer>

class QMenu;

namespace loom {

class Notice;

/// The node editor: a view of a document that turns the mouse into gestures. Its keys are in commands.cpp.
class Canvas : public QGraphicsView {
    Q_OBJECT

public:
    /// The z value of what a gesture draws: above every node.
    static constexpr double gestureLayer = 10;

    explicit Canvas(Document& document);

    Document& document() { return document_; }
    GraphScene& graphScene() { return scene_; }
    const Thumbnails& thumbnails() const { return thumbnails_; }
    Notice& notice() { return *notice_; }
    /// What a right click on a node offers.
    QMenu& contextMenu() { return *contextMenu_; }

    QPointF center() const { return center_; }
    double zoom() const { return zoom_; }
    void lookAt(QPointF center, double zoom);
    void frameAll();
    /// Fills the view with the selection, or with the whole graph if there is none.
    void frameSelection();
    /// Selects a node, and brings it into sight if it is not.
    void reveal(const NodeId& id);
    void showThumbnails(bool shown);

    /// The distances within which the pointer hits a socket, and a wire or an edge, in the scene's units.
    double socketReach() const;
    double wireReach() const { return 6 / zoom_; }
    /// Where new things go: under the pointer, or in the middle if the pointer is elsewhere.
    QPointF spot() const;

    /// Asks for an output to be previewed, or for the material again if it already is.
    void togglePreview(const Socket& output);
    /// Marks the output that the preview shows.
    void showPreviewed(const std::optional<Wire>& wire);

signals:
    /// With no wire, the preview should go back to the whole material.
    void previewWanted(const std::optional<Wire>& wire);
    /// A group was double-clicked below its header.
    void nodeOpened(const NodeId& id);
    /// The view is about to pan or zoom.
    void viewMoving();

protected:
    bool viewportEvent(QEvent* event) override;
    void drawBackground(QPainter* painter, const QRectF& area) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void refit();
    void frame(const QRectF& area);
    QPointF toScene(QPointF position) const;

    // In canvas_input.cpp.
    std::unique_ptr<Gesture> gestureFor(const QMouseEvent& event);
    std::function<void()> buttonAt(const NodeItem& node, QPointF point);
    Qt::Edges edgesAt(QPointF point) const;
    void showMenuAt(QPointF point);
    void hover(QPointF point);
    void followPointer();
    QString helpAt(QPointF point) const;

    Document& document_;
    GraphScene scene_;
    Thumbnails thumbnails_;
    Notice* notice_;
    QMenu* contextMenu_;
    QPointF center_;
    double zoom_ = 1;
    bool framed_ = true; ///< The view shows the whole graph, and keeps doing so as the window is resized.
    std::optional<QPointF> pointer_;

    std::unique_ptr<Gesture> gesture_;
    Qt::MouseButton button_ = Qt::NoButton;
    std::optional<QPointF> restingAt_; ///< Where the button went down, until the pointer leaves that place.
    QTimer following_;
};

} // namespace loom
