#include "app/canvas/canvas.h"
#include "app/canvas/gesture.h"
#include "app/canvas/searches.h"
#include "app/canvas/wiring.h"
#include "app/document/document.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

namespace loom {
namespace {

class WireGesture : public Gesture {
public:
    WireGesture(Canvas& canvas, const Socket& socket)
        : canvas_(canvas), scene_(canvas.graphScene()), registry_(canvas.document().registry()),
          graph_(canvas.document().graph()), anchor_(socket) {
        if (!socket.isOutput && graph_.nodes.at(socket.node).wires.contains(socket.port)) {
            lifted_ = socket;
            anchor_ = outputFeeding(graph_, registry_, socket);
            graph_.nodes.at(socket.node).wires.erase(socket.port);
        }
        wire_.setZValue(Canvas::gestureLayer);
        scene_.addItem(&wire_);
    }

    ~WireGesture() override {
        scene_.liftWire({});
        scene_.unfold(opened_, false);
        if (refusal_)
            canvas_.notice().say({});
    }

    void drag(QPointF point) override {
        scene_.liftWire(lifted_);
        unfoldAt(point);
        if (const std::optional<Socket> target = targetAt(point); target != target_) {
            target_ = target;
            refusal_ = target ? refuseJoin(graph_, registry_, anchor_, *target) : std::nullopt;
            canvas_.notice().say(toQt(refusal_.value_or("")));
        }
        const NodeItem& node = *scene_.node(anchor_.node);
        const QPointF fixed = node.centerOf(anchor_);
        const QPointF loose = target_ && !refusal_ ? scene_.node(target_->node)->centerOf(*target_) : point;
        wire_.setEnds(anchor_.isOutput ? fixed : loose, anchor_.isOutput ? loose : fixed);
        wire_.setStyle(refusal_ ? theme::error : theme::ofPort(node.typeOf(anchor_)), target_ && !refusal_);
    }

    void drop(QPointF point) override {
        drag(point);
        if (const std::optional<std::string> refusal = std::exchange(refusal_, {})) {
            canvas_.notice().flash(toQt(*refusal));
        } else if (target_) {
            commit(lifted_ ? Canvas::tr("Rewire") : Canvas::tr("Connect"));
        } else if (lifted_) {
            commit(Canvas::tr("Disconnect"));
        } else if (nodeAt(point) == nullptr) {
            offerNodes(canvas_, point, anchor_);
        }
    }

    void click() override {
        if (anchor_.isOutput && !lifted_)
            canvas_.togglePreview(anchor_);
    }

private:
    const NodeItem* nodeAt(QPointF point) const {
        const NodeItem* node = scene_.nodeAt(point);
        return node != nullptr && !node->isAnnotation() ? node : nullptr;
    }

    /// A wire that is held over the row of folded inputs opens them, until it leaves the node.
    void unfoldAt(QPointF point) {
        const double reach = 1.5 * canvas_.socketReach();
        if (const NodeItem* open = scene_.node(opened_)) {
            if (open->body().adjusted(-reach, 0, 0, 0).contains(point))
                return;
            scene_.unfold(std::exchange(opened_, {}), false);
        }
        const NodeItem* node = nodeAt(point + QPointF(reach, 0));
        node = node != nullptr ? node : nodeAt(point);
        if (anchor_.isOutput && node != nullptr && node->id() != anchor_.node && !node->look().options.unfolded &&
            node->nodeShape().foldRow && point.y() >= node->foldButton().top()) {
            opened_ = node->id();
            scene_.unfold(opened_, true);
        }
    }

    /// A socket near the point, or else the row under it, or else the socket of the node under it that fits best.
    std::optional<Socket> targetAt(QPointF point) {
        if (auto socket = scene_.socketNear(point, 1.5 * canvas_.socketReach()))
            return socket == anchor_ ? std::nullopt : socket;
        const NodeItem* node = nodeAt(point);
        if (node == nullptr || node->id() == anchor_.node)
            return std::nullopt;
        if (auto row = node->rowAt(point); row && row->isOutput != anchor_.isOutput)
            return row;
        if (!partners_.contains(node->id()))
            partners_[node->id()] = partnerFor(graph_, registry_, anchor_, node->id());
        if (const std::optional<Socket>& partner = partners_.at(node->id()))
            return partner;
        // Nothing fits. Offer a socket all the same, so that the artist is told why.
        const auto other = std::ranges::find(node->sockets(), !anchor_.isOutput, &Socket::isOutput);
        return other == node->sockets().end() ? std::nullopt : std::optional(*other);
    }

    void commit(const QString& name) {
        canvas_.document().edit(name, [this](Graph& graph) {
            if (lifted_)
                graph.nodes.at(lifted_->node).wires.erase(lifted_->port);
            if (target_)
                join(graph, registry_, anchor_, *target_);
        });
    }

    Canvas& canvas_;
    GraphScene& scene_;
    const Registry& registry_;
    Graph graph_; ///< The document's, without the lifted wire.
    Socket anchor_;
    std::optional<Socket> lifted_;
    std::optional<Socket> target_;
    std::optional<std::string> refusal_;
    std::map<NodeId, std::optional<Socket>> partners_;
    NodeId opened_;
    WireItem wire_;
};

class StrokeGesture : public Gesture {
public:
    StrokeGesture(Canvas& canvas, QPointF start, Stroke stroke)
        : document_(canvas.document()), scene_(canvas.graphScene()), stroke_(stroke), path_(start) {
        QPen pen(stroke == Stroke::Cut ? theme::error : theme::accent, 1.5, Qt::DashLine);
        pen.setCosmetic(true);
        line_.setPen(pen);
        line_.setZValue(Canvas::gestureLayer);
        scene_.addItem(&line_);
    }

    ~StrokeGesture() override { scene_.lightWires({}); }

    void drag(QPointF point) override {
        crossings_.merge(scene_.wiresAcross({path_.currentPosition(), point}));
        path_.lineTo(point);
        line_.setPath(path_);
        std::set<Socket> crossed;
        for (const auto& [input, place] : crossings_)
            crossed.insert(input);
        scene_.lightWires(std::move(crossed), line_.pen().color());
    }

    void drop(QPointF point) override {
        drag(point);
        if (stroke_ == Stroke::Reroute) {
            document_.edit(Canvas::tr("Add reroutes"),
                           [this](Graph& graph) { addReroutes(graph, document_.registry(), crossings_); });
            return;
        }
        document_.edit(Canvas::tr("Cut wires"), [this](Graph& graph) {
            for (const auto& [input, place] : crossings_)
                graph.nodes.at(input.node).wires.erase(input.port);
        });
    }

private:
    Document& document_;
    GraphScene& scene_;
    Stroke stroke_;
    QPainterPath path_;
    QGraphicsPathItem line_;
    std::map<Socket, QPointF> crossings_;
};

} // namespace

std::unique_ptr<Gesture> wireGesture(Canvas& canvas, const Socket& socket) {
    return std::make_unique<WireGesture>(canvas, socket);
}

std::unique_ptr<Gesture> strokeGesture(Canvas& canvas, QPointF start, Stroke stroke) {
    return std::make_unique<StrokeGesture>(canvas, start, stroke);
}

} // namespace loom
