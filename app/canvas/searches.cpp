#include "app/canvas/searches.h"

#include "app/canvas/canvas.h"
#include "app/canvas/node_search.h"
#include "app/canvas/wiring.h"
#include "app/commands/arranging.h"
#include "app/commands/edits.h"
#include "app/document/document.h"
#include "app/document/group_library.h"
#include "app/widgets/popup.h"
#include "app/widgets/text.h"
#include "core/base/error.h"
#include "core/graph/copying.h"
#include "core/graph/groups.h"

#include <cmath>

namespace loom {
namespace {

/// Something that the search can add, as a function that adds it at the origin.
using Offer = std::function<NodeId(Graph&)>;

std::vector<Offer> offersFor(const Document& document) {
    std::vector<Offer> offers;
    for (const auto& [name, type] : document.registry().types()) {
        const bool isPort = isGroupPort({.type = name});
        if (name != instanceNodeType && (document.scope().empty() ? !isPort : name != materialNodeType))
            offers.emplace_back([&type = type](Graph& graph) { return addNode(graph, type, {}); });
    }
    for (const auto& [name, group] : document.graph().groups)
        offers.emplace_back([name = name](Graph& graph) {
            NodeId id = freeId(graph.nodes, name);
            graph.nodes[id] = instanceOf(name);
            return id;
        });
    for (const std::string& name : library::names())
        offers.emplace_back([name, &registry = document.registry()](Graph& graph) {
            NodeId id = library::add(graph, registry, name);
            graph.nodes.at(id).position = Point{};
            return id;
        });
    return offers;
}

/// The offers that may be taken, by their types, which are listed in order too.
struct Stock {
    std::vector<const NodeType*> types;
    std::map<const NodeType*, Offer> offers;
};

Stock stockFor(const Document& document, const std::optional<Socket>& loose) {
    const Registry& registry = document.registry();
    Graph trial = document.graph();
    std::vector<std::pair<NodeId, Offer>> tried;
    NodeSet fitting;
    for (const Offer& offer : offersFor(document)) {
        try {
            const NodeId id = offer(trial);
            // No group may come to hold itself.
            if (std::ranges::count(groupsUsedBy({{id, trial.nodes.at(id)}}, trial), document.openGroup()) == 0)
                fitting.insert(id);
            tried.emplace_back(id, offer);
        } catch (const Error&) {
            // A damaged file in the library must not cost the search. The library's menu says what is wrong with it.
        }
    }
    if (loose)
        fitting = nodesThatFit(trial, registry, *loose, fitting);
    Stock stock;
    for (const auto& [id, offer] : tried) {
        const Node& node = trial.nodes.at(id);
        const NodeType* type = isInstance(node) ? registry.find(trial, node) : registry.find(node.type);
        if (fitting.contains(id) && stock.offers.emplace(type, offer).second)
            stock.types.push_back(type);
    }
    return stock;
}

/// The least move that brings an area into sight. If it is larger than the view, its top left is what shows.
QPointF wayIntoSight(const Canvas& canvas, const QRectF& area) {
    const QRectF sight = canvas.sceneRect().adjusted(8, 8, -8, -8);
    return QPointF(std::max(sight.left(), std::min(area.left(), sight.right() - area.width())),
                   std::max(sight.top(), std::min(area.top(), sight.bottom() - area.height()))) -
           area.topLeft();
}

/// Adds a node with its corner at `point`, or with the socket that takes `loose` there, as nearly as keeps it in sight.
NodeId place(Canvas& canvas, Graph& graph, const Offer& offer, QPointF point, const std::optional<Socket>& loose) {
    const Registry& registry = canvas.document().registry();
    NodeId id = offer(graph);
    const auto moveBy = [&](QPointF offset) {
        moveNodes(graph, {id}, {std::round(offset.x()), std::round(offset.y())});
    };
    const auto shapeNow = [&] {
        const Node& node = graph.nodes.at(id);
        return shapeOf(node, *registry.find(graph, node), {canvas.graphScene().showsThumbnails()});
    };
    const auto moveSocketHere = [&](const Socket& socket) {
        const NodeShape shape = shapeNow();
        const auto& side = socket.isOutput ? shape.outputs : shape.inputs;
        moveBy(point -
               QPointF(socket.isOutput ? shape.size.x : 0, std::ranges::find(side, socket.port, &PortPlace::name)->y));
    };
    const std::optional<Socket> wire = loose ? std::nullopt : canvas.graphScene().wireNear(point, canvas.wireReach());
    if (const auto partner = loose ? partnerFor(graph, registry, *loose, id) : std::nullopt) {
        join(graph, registry, *loose, *partner);
        moveSocketHere(*partner);
    } else if (wire && insertNode(graph, registry, id, *wire)) {
        const auto [input, entering] = *graph.nodes.at(id).wires.begin();
        moveSocketHere(outputFeeding(graph, registry, *wire));
        makeRoom(graph, registry, entering.from, id, wire->node);
    } else {
        moveBy(point);
    }
    const Point corner = graph.nodes.at(id).position.value_or(Point{});
    const Point size = shapeNow().size;
    moveBy(wayIntoSight(canvas, {corner.x, corner.y, size.x, size.y}));
    return id;
}

Favourites likelyFor(Canvas& canvas, const Socket& loose) {
    const NodeItem& node = *canvas.graphScene().node(loose.node);
    return loose.isOutput ? likelyAfter(node.nodeType(), loose.port, node.typeOf(loose))
                          : likelyBefore(node.typeOf(loose));
}

void take(Canvas& canvas, const Stock& stock, const NodeType& type, QPointF point, const std::optional<Socket>& loose) {
    landNodes(canvas, Canvas::tr("Add %1").arg(toQt(type.title)),
              [&](Graph& graph) { return NodeSet{place(canvas, graph, stock.offers.at(&type), point, loose)}; });
    canvas.setFocus();
}

} // namespace

std::vector<const NodeType*> addableTypes(const Document& document) {
    return stockFor(document, {}).types;
}

void landNodes(Canvas& canvas, const QString& name, const std::function<NodeSet(Graph&)>& add) {
    Document& document = canvas.document();
    const QRectF sight = canvas.sceneRect();
    NodeSet ids;
    const bool added = document.edit(name, [&](Graph& graph) {
        ids = add(graph);
        if (!ids.empty())
            moveClear(graph, document.registry(), ids, {sight.left(), sight.top(), sight.right(), sight.bottom()});
    });
    if (!added)
        return;
    document.select(ids);
    const QRectF area = canvas.graphScene().boundsOf(ids);
    if (ids.size() > 1 && (area.width() > sight.width() || area.height() > sight.height()))
        canvas.frameSelection();
    else if (!ids.empty() && !sight.contains(area))
        canvas.lookAt(canvas.center() - wayIntoSight(canvas, area), canvas.zoom());
}

void addNodeAt(Canvas& canvas, const NodeType& type, QPointF point) {
    if (const Stock stock = stockFor(canvas.document(), {}); stock.offers.contains(&type))
        take(canvas, stock, type, point, {});
}

void offerNodes(Canvas& canvas, QPointF point, const std::optional<Socket>& loose) {
    Document& document = canvas.document();
    const Stock stock = stockFor(document, loose);
    auto* popup =
        loose ? new NodeSearch(&canvas, stock.types, Canvas::tr("Add a node that fits"), likelyFor(canvas, *loose))
              : new NodeSearch(&canvas, stock.types, Canvas::tr("Add a node"));
    QObject::connect(&document, &Document::changed, popup, &QWidget::close);
    QObject::connect(popup, &NodeSearch::chosen, &canvas,
                     [=, &canvas](const NodeType& type) { take(canvas, stock, type, point, loose); });
    showPopup(*popup, canvas.viewport()->mapToGlobal(canvas.mapFromScene(point)));
}

void findNode(Canvas& canvas) {
    // Each node is dressed as a type, with its id for a title, so that the search ranks and lists it.
    const auto entries = std::make_shared<std::vector<NodeType>>();
    for (const auto& [id, node] : canvas.document().graph().nodes) {
        const NodeType& type = canvas.document().typeOf(id);
        NodeType entry{.name = type.name, .title = id, .help = type.title, .keywords = {type.title}};
        for (const InputPort& port : type.inputs) {
            if (port.type == PortType::Text || port.type == PortType::Formula || port.type == PortType::File) {
                entry.keywords.push_back(std::get<std::string>(valueOf(node, port)));
                entry.help += '\n' + entry.keywords.back();
            }
        }
        entries->push_back(std::move(entry));
    }
    std::vector<const NodeType*> listed;
    for (const NodeType& entry : *entries)
        listed.push_back(&entry);

    auto* popup = new NodeSearch(&canvas, listed, Canvas::tr("Find a node by name, type or text"));
    QObject::connect(popup, &NodeSearch::chosen, popup, [&canvas, entries](const NodeType& entry) {
        canvas.document().select({entry.title});
        canvas.frameSelection();
        canvas.setFocus();
    });
    showPopup(*popup, canvas.mapToGlobal(QPoint((canvas.width() - popup->width()) / 2, 12)));
}

} // namespace loom
