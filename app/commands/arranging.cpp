#include "app/commands/arranging.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double frameMargin = 24;
constexpr double leastWire = 40;

Area areaOfOne(const Graph& graph, const Registry& registry, const Node& node) {
    return areaOf(node, *registry.find(graph, node));
}

} // namespace

void moveNodes(Graph& graph, const NodeSet& ids, Point offset) {
    for (const NodeId& id : ids) {
        std::optional<Point>& position = graph.nodes.at(id).position;
        const Point from = position.value_or(Point{});
        position = {from.x + offset.x, from.y + offset.y};
    }
}

void setArea(Node& node, const Area& area) {
    node.position = {area.left, area.top};
    node.values["width"] = std::round(area.right - area.left);
    node.values["height"] = std::round(area.bottom - area.top);
}

NodeSet withCarried(const Graph& graph, const Registry& registry, const NodeSet& ids) {
    std::vector<Area> frames;
    for (const NodeId& id : ids)
        if (const Node& node = graph.nodes.at(id); node.type == frameNodeType)
            frames.push_back(areaOfOne(graph, registry, node));
    NodeSet all = ids;
    if (frames.empty())
        return all;
    for (const auto& [id, node] : graph.nodes) {
        const Area area = areaOfOne(graph, registry, node);
        for (const Area& frame : frames)
            if (carries(frame, node, area))
                all.insert(id);
    }
    return all;
}

Area areaOf(const Graph& graph, const Registry& registry, const NodeSet& ids) {
    Area all{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const NodeId& id : ids) {
        const Area one = areaOfOne(graph, registry, graph.nodes.at(id));
        all = {std::min(all.left, one.left), std::min(all.top, one.top), std::max(all.right, one.right),
               std::max(all.bottom, one.bottom)};
    }
    return all;
}

NodeId frameNodes(Graph& graph, const Registry& registry, const NodeSet& ids) {
    const Area inside = areaOf(graph, registry, ids);
    NodeId id = addNode(graph, *registry.find(frameNodeType), {});
    setArea(graph.nodes.at(id), {inside.left - frameMargin, inside.top - frameMargin - nodeHeaderHeight,
                                 inside.right + frameMargin, inside.bottom + frameMargin});
    return id;
}

void makeRoom(Graph& graph, const Registry& registry, const NodeId& source, const NodeId& inserted,
              const NodeId& target) {
    const Area before = areaOf(graph, registry, {source});
    const Area own = areaOf(graph, registry, {inserted});
    const Area after = areaOf(graph, registry, {target});
    if (after.left < before.right || graph.nodes.at(inserted).type == rerouteNodeType)
        return;
    const double nudge = std::max(0.0, before.right + leastWire - own.left);
    const double shove = std::max(0.0, own.right + nudge + leastWire - after.left);
    NodeSet beyond;
    for (auto& [id, node] : graph.nodes) {
        const Area area = areaOfOne(graph, registry, node);
        if (area.left >= after.left && id != inserted)
            beyond.insert(id);
        else if (node.type == frameNodeType && area.right > after.left)
            setArea(node, {area.left, area.top, area.right + shove, area.bottom});
    }
    moveNodes(graph, beyond, {shove, 0});
    moveNodes(graph, {inserted}, {nudge, 0});
}

} // namespace loom
