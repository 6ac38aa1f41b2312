#include "app/commands/arranging.h"

#include "app/commands/edits.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double frameMargin = 24;
constexpr double leastWire = 40;

Area areaOfOne(const Graph& graph, const Registry& registry, const Node& node) {
    return areaOf(node, *registry.find(graph, node));
}

bool overlap(const Area& a, const Area& b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/// The moves that set `own` beside one of the nearest obstacles, or into a corner between two.
std::vector<Point> waysOut(const Area& own, std::vector<Area> obstacles) {
    constexpr std::size_t mostTried = 24;
    constexpr double gap = 20;
    // Below them all there is always room.
    std::vector<double> down{0, std::ranges::max(obstacles, {}, &Area::bottom).bottom + gap - own.top};
    std::vector<double> across{0};
    std::ranges::sort(obstacles, {}, [&](const Area& other) {
        return std::hypot(other.left + other.right - own.left - own.right,
                          other.top + other.bottom - own.top - own.bottom);
    });
    obstacles.resize(std::min(obstacles.size(), mostTried));
    for (const Area& other : obstacles) {
        across.insert(across.end(), {other.right + leastWire - own.left, other.left - leastWire - own.right});
        down.insert(down.end(), {other.bottom + gap - own.top, other.top - gap - own.bottom});
    }
    std::vector<Point> moves;
    for (const double x : across)
        for (const double y : down)
            moves.push_back({x, y});
    return moves;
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

void moveClear(Graph& graph, const Registry& registry, const NodeSet& ids, const Area& room) {
    const Area own = areaOf(graph, registry, ids);
    // A node may lie on a frame, but one frame on another would carry it off.
    const bool framed = std::ranges::any_of(ids, [&](auto& id) { return graph.nodes.at(id).type == frameNodeType; });
    std::vector<Area> obstacles;
    for (const auto& [id, node] : graph.nodes)
        if (!ids.contains(id) && (framed || node.type != frameNodeType))
            obstacles.push_back(areaOfOne(graph, registry, node));
    const auto moved = [&](Point by) {
        return Area{own.left + by.x, own.top + by.y, own.right + by.x, own.bottom + by.y};
    };
    const auto isFree = [&](Point by) {
        return std::ranges::none_of(obstacles, [area = moved(by)](const Area& other) { return overlap(area, other); });
    };
    if (isFree({}))
        return;
    std::vector<Point> moves = waysOut(own, obstacles);
    // A move sideways costs more, since the order from left to right is how a graph is read.
    std::ranges::stable_sort(moves, {}, [&](Point by) {
        const Area area = moved(by);
        const double outside = std::max(
            {0.0, room.left - area.left, area.right - room.right, room.top - area.top, area.bottom - room.bottom});
        return std::hypot(1.5 * by.x, by.y) + 2 * outside;
    });
    moveNodes(graph, ids, *std::ranges::find_if(moves, isFree));
}

void makeRoom(Graph& graph, const Registry& registry, const NodeId& upstream, const NodeId& inserted,
              const NodeId& target) {
    const Area before = areaOf(graph, registry, {upstream});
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
