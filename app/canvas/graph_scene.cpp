#include "app/canvas/graph_scene.h"

#include "app/document/document.h"
#include "app/widgets/theme.h"
#include "core/graph/validate.h"

namespace loom {

GraphScene::GraphScene(Document& document) : document_(document) {
    setItemIndexMethod(NoIndex);
    // Left to itself, a scene measures every item whenever one moves.
    setSceneRect(0, 0, 1, 1);
    connect(&document, &Document::replaced, this, [this] {
        diagnostics_.clear();
        for (auto& [id, entry] : entries_) {
            entry.item->setThumbnail({});
            unfold(id, false);
        }
        sync();
    });
    connect(&document, &Document::changed, this, &GraphScene::sync);
    connect(&document, &Document::selectionChanged, this, [this] {
        selectWire({});
        std::vector<NodeId> changed;
        std::ranges::set_symmetric_difference(selection_, document_.selection(), std::back_inserter(changed));
        selection_ = document_.selection();
        for (const NodeId& id : changed)
            refreshMarks(id);
    });
    sync();
}

const NodeItem* GraphScene::node(const NodeId& id) const {
    const auto found = entries_.find(id);
    return found == entries_.end() ? nullptr : found->second.item.get();
}

const NodeItem* GraphScene::nodeAt(QPointF point) const {
    return topmost([&](const NodeItem& item) { return item.grip().contains(point); });
}

const NodeItem* GraphScene::edgeNear(QPointF point, double reach) const {
    return topmost([&](const NodeItem& item) { return item.edgesNear(point, reach) != Qt::Edges(); });
}

NodeSet GraphScene::nodesTouching(const QRectF& area) const {
    NodeSet ids;
    for (const auto& [id, entry] : entries_)
        if (entry.item->isFrame() ? area.contains(entry.item->body()) : area.intersects(entry.item->body()))
            ids.insert(id);
    return ids;
}

QRectF GraphScene::boundsOf(const NodeSet& ids) const {
    QRectF bounds;
    for (const NodeId& id : ids)
        bounds |= node(id)->body();
    return bounds;
}

std::optional<Socket> GraphScene::socketNear(QPointF point, double reach) const {
    const NodeItem* top = nodeAt(point);
    top = top != nullptr && !top->isAnnotation() ? top : nullptr;
    std::optional<Socket> nearest;
    double least = reach;
    // A node of one row has little room beside its sockets, to be picked up by or for its button.
    if (top != nullptr && top->body().height() <= nodeHeaderHeight)
        least = std::min(reach, 7.0);
    for (const auto& [id, entry] : entries_) {
        const NodeItem& item = *entry.item;
        if (top != nullptr ? &item != top : !item.body().adjusted(-reach, 0, reach, 0).contains(point))
            continue;
        for (const Socket& socket : item.sockets()) {
            if (const double distance = QLineF(item.centerOf(socket), point).length(); distance <= least) {
                least = distance;
                nearest = socket;
            }
        }
    }
    return nearest;
}

std::optional<Socket> GraphScene::wireNear(QPointF point, double reach) const {
    return wireWithin({point - QPointF(reach, reach), point + QPointF(reach, reach)}, point);
}

std::optional<Socket> GraphScene::wireWithin(const QRectF& area, QPointF point) const {
    std::optional<Socket> nearest;
    double least = HUGE_VAL;
    for (const auto& [input, link] : links_) {
        if (const double distance = link.item.distanceWithin(area, point).value_or(HUGE_VAL); distance < least) {
            least = distance;
            nearest = input;
        }
    }
    return nearest;
}

std::map<Socket, QPointF> GraphScene::wiresAcross(const QLineF& stroke) const {
    std::map<Socket, QPointF> crossings;
    for (const auto& [input, link] : links_)
        if (const std::optional<QPointF> point = link.item.crossing(stroke))
            crossings[input] = *point;
    return crossings;
}

void GraphScene::setDiagnostics(std::map<NodeId, Diagnostics> byNode) {
    if (byNode == diagnostics_)
        return;
    diagnostics_ = std::move(byNode);
    sync();
}

void GraphScene::setThumbnail(const NodeId& id, std::optional<Thumbnail> thumbnail) {
    if (const auto found = entries_.find(id); found != entries_.end())
        found->second.item->setThumbnail(std::move(thumbnail));
}

void GraphScene::showThumbnails(bool shown) {
    thumbnails_ = shown;
    sync();
}

void GraphScene::unfold(const NodeId& id, bool unfolded) {
    const auto found = entries_.find(id);
    if (found == entries_.end() || found->second.item->look().options.unfolded == unfolded)
        return;
    NodeItem& item = *found->second.item;
    NodeItem::Look look = item.look();
    look.node.position = {item.x(), item.y()};
    look.options.unfolded = unfolded;
    item.setLook(std::move(look));
    refreshMarks(id);
}

void GraphScene::markPreviewed(const std::optional<Socket>& output) {
    for (const std::optional<Socket>& socket : {std::exchange(previewed_, output), output})
        if (socket)
            refreshMarks(socket->node);
}

void GraphScene::markHovered(const std::optional<Socket>& output) {
    for (const std::optional<Socket>& socket : {std::exchange(hovered_, output), output})
        if (socket)
            refreshMarks(socket->node);
}

void GraphScene::selectWire(std::optional<Socket> input) {
    refreshWire(std::exchange(selectedWire_, std::move(input)));
    refreshWire(selectedWire_);
}

void GraphScene::liftWire(std::optional<Socket> input) {
    refreshWire(std::exchange(liftedWire_, std::move(input)));
    refreshWire(liftedWire_);
}

void GraphScene::lightWires(std::set<Socket> inputs, const QColor& color) {
    light_ = color;
    for (const Socket& input : std::exchange(litWires_, std::move(inputs)))
        refreshWire(input);
    for (const Socket& input : litWires_)
        refreshWire(input);
}

void GraphScene::stageMove(const NodeSet& ids, QPointF offset) {
    for (const NodeId& id : ids) {
        const Point origin = document_.graph().nodes.at(id).position.value_or(Point{});
        entries_.at(id).item->setPos(QPointF(origin.x, origin.y) + offset);
    }
    for (const NodeId& id : ids)
        for (Link* link : entries_.at(id).links)
            refresh(*link);
}

void GraphScene::stageNode(const NodeId& id, Node node) {
    NodeItem& item = *entries_.at(id).item;
    NodeItem::Look look = item.look();
    look.node = std::move(node);
    item.setLook(std::move(look));
}

void GraphScene::sync() {
    const Graph& graph = document_.graph();
    std::erase_if(entries_, [&](const auto& entry) { return !graph.nodes.contains(entry.first); });
    selection_ = document_.selection();

    std::map<NodeId, PortType> anyTypes = resolveAnyPorts(graph, document_.registry());
    for (const auto& [id, content] : graph.nodes) {
        Entry& entry = entries_[id];
        entry.links.clear();
        if (!entry.item) {
            entry = {std::make_unique<NodeItem>(id), ++itemsMade_};
            addItem(entry.item.get());
        }
        const auto found = diagnostics_.find(id);
        entry.item->setLook({content,
                             document_.registry().find(graph, content),
                             anyTypes[id],
                             {thumbnails_, entry.item->look().options.unfolded},
                             found == diagnostics_.end() ? Diagnostics() : found->second});
        refreshMarks(id);
    }
    syncWires();
}

const NodeItem* GraphScene::topmost(const std::function<bool(const NodeItem&)>& holds) const {
    const auto depth = [](const Entry& entry) { return std::pair(entry.item->zValue(), entry.age); };
    const Entry* top = nullptr;
    for (const auto& [id, entry] : entries_)
        if (holds(*entry.item) && (top == nullptr || depth(entry) > depth(*top)))
            top = &entry;
    return top == nullptr ? nullptr : top->item.get();
}

void GraphScene::syncWires() {
    const Graph& graph = document_.graph();
    std::erase_if(links_, [&](const auto& entry) {
        const auto target = graph.nodes.find(entry.first.node);
        return target == graph.nodes.end() || !target->second.wires.contains(entry.first.port);
    });
    if (selectedWire_ && !links_.contains(*selectedWire_))
        selectedWire_.reset();
    for (auto& [id, target] : entries_) {
        for (const auto& [port, wire] : target.item->look().node.wires) {
            const Socket input{id, port, false};
            Entry& upstream = entries_.at(wire.from);
            Link& link = links_[input];
            if (link.item.scene() == nullptr)
                addItem(&link.item);
            link.input = input;
            link.output = {wire.from, upstream.item->nodeType().output(wire.output)->name, true};
            link.upstream = upstream.item.get();
            link.target = target.item.get();
            upstream.links.push_back(&link);
            target.links.push_back(&link);
            refresh(link);
        }
    }
}

void GraphScene::refreshMarks(const NodeId& id) {
    const auto found = entries_.find(id);
    if (found == entries_.end())
        return;
    const auto portOf = [&](const std::optional<Socket>& socket) {
        return socket && socket->node == id ? socket->port : std::string();
    };
    found->second.item->setMarks({selection_.contains(id), portOf(previewed_), portOf(hovered_)});
    for (Link* link : found->second.links)
        refresh(*link);
}

void GraphScene::refresh(Link& link) const {
    link.item.setEnds(link.upstream->centerOf(link.output), link.target->centerOf(link.input));
    link.item.setVisible(link.input != liftedWire_);
    if (litWires_.contains(link.input)) {
        link.item.setStyle(light_, true);
    } else if (link.input == selectedWire_) {
        link.item.setStyle(theme::accent, true);
    } else {
        const float strength = link.upstream->marks().selected || link.target->marks().selected ? 1 : 0.72F;
        link.item.setStyle(theme::tint(theme::canvas, theme::ofPort(link.upstream->typeOf(link.output)), strength),
                           false);
    }
}

void GraphScene::refreshWire(const std::optional<Socket>& input) {
    if (const auto found = input ? links_.find(*input) : links_.end(); found != links_.end())
        refresh(found->second);
}

} // namespace loom
