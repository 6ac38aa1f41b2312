#include "app/canvas/gesture.h"

#include "app/canvas/canvas.h"
#include "app/document/document.h"
#include "app/widgets/theme.h"

#include <cmath>

namespace loom {
namespace {

class PanGesture : public Gesture {
public:
    PanGesture(Canvas& canvas, QPointF start, bool searches) : canvas_(canvas), start_(start), searches_(searches) {}

    void drag(QPointF point) override { canvas_.lookAt(canvas_.center() + start_ - point, canvas_.zoom()); }

    void click() override {
        if (searches_)
            canvas_.searchAt(start_);
    }

private:
    Canvas& canvas_;
    QPointF start_;
    bool searches_;
};

class MoveGesture : public Gesture {
public:
    MoveGesture(Document& document, QPointF start, NodeId node, bool extend)
        : document_(document), start_(start), node_(std::move(node)), extend_(extend),
          wasSelected_(document.selection().contains(node_)) {
        NodeSet selection = extend || wasSelected_ ? document.selection() : NodeSet{};
        selection.insert(node_);
        document.select(selection);
        for (const NodeId& id : selection)
            origins_[id] = document.graph().nodes.at(id).position.value_or(Point{});
        document.setDragging(true);
    }

    ~MoveGesture() override { document_.setDragging(false); }

    void drag(QPointF point) override {
        const QPointF offset = point - start_;
        document_.edit(origins_.size() == 1 ? Canvas::tr("Move node") : Canvas::tr("Move nodes"), [&](Graph& graph) {
            for (const auto& [id, origin] : origins_)
                graph.nodes.at(id).position = {origin.x + std::round(offset.x()), origin.y + std::round(offset.y())};
        });
    }

    void click() override {
        NodeSet selection = extend_ ? document_.selection() : NodeSet{node_};
        if (extend_ && wasSelected_)
            selection.erase(node_);
        document_.select(selection);
    }

    void cancel() override { drag(start_); }

private:
    Document& document_;
    QPointF start_;
    NodeId node_;
    bool extend_;
    bool wasSelected_;
    std::map<NodeId, Point> origins_;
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
        canvas_.graphScene().selectWire(canvas_.graphScene().wireNear(start_, 6 / canvas_.zoom()));
    }

private:
    Canvas& canvas_;
    QPointF start_;
    NodeSet kept_;
    QGraphicsRectItem box_;
};

} // namespace

std::unique_ptr<Gesture> panGesture(Canvas& canvas, QPointF start, bool searches) {
    return std::make_unique<PanGesture>(canvas, start, searches);
}

std::unique_ptr<Gesture> moveGesture(Canvas& canvas, QPointF start, const NodeId& node, bool extend) {
    return std::make_unique<MoveGesture>(canvas.document(), start, node, extend);
}

std::unique_ptr<Gesture> boxGesture(Canvas& canvas, QPointF start, bool extend) {
    return std::make_unique<BoxGesture>(canvas, start, extend);
}

} // namespace loom
