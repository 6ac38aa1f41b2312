#include "app/canvas/gesture.h"

#include "app/canvas/canvas.h"
#include "app/canvas/wiring.h"
#include "app/commands/arranging.h"
#include "app/document/document.h"
#include "app/widgets/theme.h"

#include <cmath>

namespace loom {
namespace {

QPointF rounded(QPointF point) {
    return {std::round(point.x()), std::round(point.y())};
}

class PanGesture : public Gesture {
public:
    PanGesture(Canvas& canvas, QPointF start, std::function<void()> click)
        : canvas_(canvas), start_(start), click_(std::move(click)) {}

    void drag(QPointF point) override { canvas_.lookAt(canvas_.center() + start_ - point, canvas_.zoom()); }
    bool scrolls() const override { return false; }

    void click() override {
        if (click_)
            click_();
    }

private:
    Canvas& canvas_;
    QPointF start_;
    std::function<void()> click_;
};

class MoveGesture : public Gesture {
public:
    MoveGesture(Canvas& canvas, QPointF start, NodeId node, bool extend, std::function<void()> button)
        : document_(canvas.document()), scene_(canvas.graphScene()), start_(start), node_(std::move(node)),
          extend_(extend), wasSelected_(document_.selection().contains(node_)), button_(std::move(button)) {
        NodeSet selection = extend || wasSelected_ ? document_.selection() : NodeSet{};
        selection.insert(node_);
        document_.select(selection);
    }

    ~MoveGesture() override {
        scene_.lightWires({});
        std::erase_if(moved_, [this](const NodeId& id) { return scene_.node(id) == nullptr; });
        scene_.stageMove(moved_, {});
    }

    void drag(QPointF point) override {
        if (moved_.empty())
            moved_ = withCarried(document_.graph(), document_.registry(), document_.selection());
        scene_.stageMove(moved_, rounded(point - start_));
        if (moved_.size() > 1 || scene_.isWired(node_) || scene_.node(node_)->isAnnotation())
            return;
        if (const std::optional<Socket> wire = scene_.wireWithin(scene_.node(node_)->body(), point); wire != wire_) {
            wire_ = wire;
            Graph trial = wire ? document_.graph() : Graph{};
            inserts_ = wire && insertNode(trial, document_.registry(), node_, *wire);
            scene_.lightWires(inserts_ ? std::set{*wire} : std::set<Socket>{}, theme::accent);
        }
    }

    void drop(QPointF point) override {
        drag(point);
        const QPointF offset = rounded(point - start_);
        const QString move = moved_.size() == 1 ? Canvas::tr("Move node") : Canvas::tr("Move nodes");
        document_.edit(inserts_ ? Canvas::tr("Insert node") : move, [&](Graph& graph) {
            moveNodes(graph, moved_, {offset.x(), offset.y()});
            if (!inserts_)
                return;
            const NodeId upstream = graph.nodes.at(wire_->node).wires.at(wire_->port).from;
            insertNode(graph, document_.registry(), node_, *wire_);
            makeRoom(graph, document_.registry(), upstream, node_, wire_->node);
        });
    }

    void click() override {
        NodeSet selection = extend_ ? document_.selection() : NodeSet{node_};
        if (extend_ && wasSelected_ && !button_)
            selection.erase(node_);
        document_.select(selection);
        if (button_)
            button_();
    }

private:
    Document& document_;
    GraphScene& scene_;
    QPointF start_;
    NodeId node_;
    bool extend_;
    bool wasSelected_;
    std::function<void()> button_;
    NodeSet moved_;
    std::optional<Socket> wire_; ///< The one under the node.
    bool inserts_ = false;
};

class ResizeGesture : public Gesture {
public:
    ResizeGesture(Canvas& canvas, QPointF start, NodeId node, Qt::Edges edges)
        : document_(canvas.document()), scene_(canvas.graphScene()), start_(start), node_(std::move(node)),
          edges_(edges), before_(scene_.node(node_)->body()) {
        document_.select({node_});
    }

    ~ResizeGesture() override { scene_.sync(); }

    void drag(QPointF point) override { scene_.stageNode(node_, resized(point)); }

    void drop(QPointF point) override {
        document_.edit(Canvas::tr("Resize"), [&](Graph& graph) { graph.nodes.at(node_) = resized(point); });
    }

private:
    Node resized(QPointF point) const {
        const QPointF offset = rounded(point - start_);
        const QPointF slack(before_.width() - leastAnnotationSide, before_.height() - leastAnnotationSide);
        const QRectF area = before_.adjusted(edges_.testFlag(Qt::LeftEdge) ? std::min(offset.x(), slack.x()) : 0,
                                             edges_.testFlag(Qt::TopEdge) ? std::min(offset.y(), slack.y()) : 0,
                                             edges_.testFlag(Qt::RightEdge) ? std::max(offset.x(), -slack.x()) : 0,
                                             edges_.testFlag(Qt::BottomEdge) ? std::max(offset.y(), -slack.y()) : 0);
        Node node = document_.graph().nodes.at(node_);
        setArea(node, {area.left(), area.top(), area.right(), area.bottom()});
        return node;
    }

    Document& document_;
    GraphScene& scene_;
    QPointF start_;
    NodeId node_;
    Qt::Edges edges_;
    QRectF before_;
};

class BoxGesture : public Gesture {
public:
    BoxGesture(Canvas& canvas, QPointF start, bool extend)
        : canvas_(canvas), start_(start), kept_(extend ? canvas.document().selection() : NodeSet{}) {
        QColor fill = theme::accent;
        fill.setAlpha(28);
        box_.setBrush(fill);
        box_.setPen(QPen(theme::accent, 0));
        box_.setZValue(Canvas::gestureLayer);
        canvas.graphScene().addItem(&box_);
        canvas.graphScene().selectWire({});
    }

    void drag(QPointF point) override {
        box_.setRect(QRectF(start_, point).normalized());
        NodeSet selection = canvas_.graphScene().nodesTouching(box_.rect());
        selection.insert(kept_.begin(), kept_.end());
        canvas_.document().select(selection);
    }

    void click() override {
        canvas_.document().select(kept_);
        canvas_.graphScene().selectWire(canvas_.graphScene().wireNear(start_, canvas_.wireReach()));
    }

private:
    Canvas& canvas_;
    QPointF start_;
    NodeSet kept_;
    QGraphicsRectItem box_;
};

} // namespace

std::unique_ptr<Gesture> panGesture(Canvas& canvas, QPointF start, std::function<void()> click) {
    return std::make_unique<PanGesture>(canvas, start, std::move(click));
}

std::unique_ptr<Gesture> moveGesture(Canvas& canvas, QPointF start, const NodeId& node, bool extend,
                                     std::function<void()> button) {
    return std::make_unique<MoveGesture>(canvas, start, node, extend, std::move(button));
}

std::unique_ptr<Gesture> resizeGesture(Canvas& canvas, QPointF start, const NodeId& node, Qt::Edges edges) {
    return std::make_unique<ResizeGesture>(canvas, start, node, edges);
}

std::unique_ptr<Gesture> boxGesture(Canvas& canvas, QPointF start, bool extend) {
    return std::make_unique<BoxGesture>(canvas, start, extend);
}

} // namespace loom
