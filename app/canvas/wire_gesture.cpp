#include "app/canvas/canvas.h"
#include "app/canvas/gesture.h"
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
        if (!socket.isOutput && graph_.nodes.at(socket.node).wires.erase(socket.port) > 0) {
            lifted_ = socket;
            anchor_ = scene_.sourceOf(socket);
        }
        wire_.setZValue(Canvas::gestureLayer);
        scene_.addItem(&wire_);
    }

    ~WireGesture() override { scene_.liftWire({}); }

    void drag(QPointF point) override {
        scene_.liftWire(lifted_);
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
        if (refusal_) {
            canvas_.notice().flash(toQt(*refusal_));
        } else if (target_) {
            commit(lifted_ ? Canvas::tr("Rewire") : Canvas::tr("Connect"));
        } else if (lifted_) {
            commit(Canvas::tr("Disconnect"));
        } else if (scene_.nodeAt(point) == nullptr) {
            canvas_.searchAt(point, anchor_);
        }
    }

    void cancel() override { canvas_.notice().say({}); }

private:
    /// A socket near the point, or else the row under it, or else the socket of the node under it that fits best.
    std::optional<Socket> targetAt(QPointF point) const {
        if (auto socket = scene_.socketNear(point, 1.5 * canvas_.socketReach()))
            return socket == anchor_ ? std::nullopt : socket;
        const NodeItem* node = scene_.nodeAt(point);
        if (node == nullptr || node->id() == anchor_.node)
            return std::nullopt;
        if (auto row = node->rowAt(point); row && row->isOutput != anchor_.isOutput)
            return row;
        if (auto partner = partnerFor(graph_, registry_, anchor_, node->id()))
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
    WireItem wire_;
};

} // namespace

std::unique_ptr<Gesture> wireGesture(Canvas& canvas, const Socket& socket) {
    return std::make_unique<WireGesture>(canvas, socket);
}

} // namespace loom
