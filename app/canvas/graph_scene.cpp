#include "app/canvas/graph_scene.h"

#include "app/document/document.h"
#include "app/widgets/theme.h"
#include "core/graph/validate.h"

namespace loom {

GraphScene::GraphScene(Document& document) : document_(document) {
    setItemIndexMethod(NoIndex);
    connect(&document, &Document::replaced, this, [this] {
        notes_.clear();
        syncNodes();
    });
    connect(&document, &Document::changed, this, &GraphScene::syncNodes);
    connect(&document, &Document::selectionChanged, this, [this] {
        selectedWire_.reset();
        syncNodes();
    });
    syncNodes();
}

const NodeItem* GraphScene::node(const NodeId& id) const {
    const auto found = nodes_.find(id);
    return found == nodes_.end() ? nullptr : found->second.get();
}

const NodeItem* GraphScene::nodeAt(QPointF point) const {
    for (const QGraphicsItem* item : items(point, Qt::IntersectsItemBoundingRect))
        if (const auto* found = dynamic_cast<const NodeItem*>(item); found != nullptr && found->body().contains(point))
            return found;
    return nullptr;
}

NodeSet GraphScene::nodesTouching(const QRectF& area) const {
    NodeSet ids;
    for (const auto& [id, item] : nodes_)
        if (item->body().intersects(area))
            ids.insert(id);
    return ids;
}

std::optional<Socket> GraphScene::socketNear(QPointF point, double reach) const {
    const NodeItem* top = nodeAt(point);
    std::optional<Socket> nearest;
    double least = reach;
    for (const auto& [id, item] : nodes_) {
        if (top != nullptr ? item.get() != top : !item->body().adjusted(-reach, 0, reach, 0).contains(point))
            continue;
        for (const Socket& socket : item->sockets()) {
            if (const double distance = QLineF(item->centerOf(socket), point).length(); distance <= least) {
                least = distance;
                nearest = socket;
            }
        }
    }
    return nearest;
}

std::optional<Socket> GraphScene::wireNear(QPointF point, double reach) const {
    for (const auto& [key, item] : wires_)
        if (item->passesNear(point, reach))
            return Socket{key.first, key.second, false};
    return std::nullopt;
}

Socket GraphScene::sourceOf(const Socket& input) const {
    const Wire& wire = document_.graph().nodes.at(input.node).wires.at(input.port);
    return {wire.from, document_.typeOf(wire.from).output(wire.output)->name, true};
}

void GraphScene::setNotes(std::map<NodeId, Note> notes) {
    if (notes == notes_)
        return;
    notes_ = std::move(notes);
    syncNodes();
}

void GraphScene::selectWire(std::optional<Socket> input) {
    selectedWire_ = std::move(input);
    syncWires();
}

void GraphScene::liftWire(std::optional<Socket> input) {
    liftedWire_ = std::move(input);
    syncWires();
}

void GraphScene::syncNodes() {
    const Graph& graph = document_.graph();
    std::erase_if(nodes_, [&](const auto& entry) {
        const auto found = graph.nodes.find(entry.first);
        return found == graph.nodes.end() || found->second.type != entry.second->nodeType().name;
    });

    std::map<NodeId, PortType> anyTypes = resolveAnyPorts(graph, document_.registry());
    for (const auto& [id, content] : graph.nodes) {
        std::unique_ptr<NodeItem>& item = nodes_[id];
        if (!item) {
            item = std::make_unique<NodeItem>(id, document_.typeOf(id));
            addItem(item.get());
        }
        const auto note = notes_.find(id);
        item->setLook(
            {content, anyTypes[id], document_.selection().contains(id), note == notes_.end() ? Note{} : note->second});
    }
    syncWires();
}

void GraphScene::syncWires() {
    std::map<WireKey, std::unique_ptr<WireItem>> unclaimed = std::exchange(wires_, {});
    for (const auto& [id, target] : nodes_) {
        for (const auto& [port, wire] : target->look().node.wires) {
            std::unique_ptr<WireItem>& item = wires_[{id, port}] = std::move(unclaimed[{id, port}]);
            if (!item) {
                item = std::make_unique<WireItem>();
                addItem(item.get());
            }
            const Socket input{id, port, false};
            const Socket output = sourceOf(input);
            const NodeItem& source = *nodes_.at(output.node);
            const bool selected = input == selectedWire_;
            const float strength = source.look().selected || target->look().selected ? 1 : 0.72F;
            const QColor color = theme::tint(theme::canvas, theme::ofPort(source.typeOf(output)), strength);
            item->setEnds(source.centerOf(output), target->centerOf(input));
            item->setStyle(selected ? theme::accent : color, selected);
            item->setVisible(input != liftedWire_);
        }
    }
    if (selectedWire_ && !wires_.contains({selectedWire_->node, selectedWire_->port}))
        selectedWire_.reset();
}

} // namespace loom
