#include "app/layout/layout.h"

#include "app/layout/node_shape.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr double columnPitch = nodeWidth + 70;
constexpr double gap = 28;

/// A wire keeps a lane free of nodes in the columns that it passes, unless it is longer than this.
constexpr std::size_t longestLane = 8;

/// A node to place, or a lane for a wire.
struct Box {
    Node* node = nullptr;
    double height = 0;
    double outlet = 0;                                  ///< Where its wires leave, below its top.
    std::vector<std::pair<std::size_t, double>> inlets; ///< The boxes that it feeds, and where below their tops.
    double top = 0;
};

/// Works from the last column to the first, drawing each box level with those that it feeds.
class Layout {
public:
    /// `order` has each node after the nodes that feed it.
    Layout(Graph& graph, const Registry& registry, const std::vector<NodeId>& order) {
        for (auto id = order.rbegin(); id != order.rend(); ++id) {
            Node& node = graph.nodes.at(*id);
            add(*id, node, shapeOf(node, *registry.find(graph, node)));
        }
        for (std::vector<std::size_t>& column : columns_)
            stack(column);
    }

    void apply(const Point& corner) const {
        double highest = HUGE_VAL;
        for (const Box& box : boxes_)
            if (box.node != nullptr)
                highest = std::min(highest, box.top);
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const double x = corner.x + static_cast<double>(columns_.size() - 1 - column) * columnPitch;
            for (const std::size_t index : columns_[column])
                if (const Box& box = boxes_[index]; box.node != nullptr)
                    box.node->position = Point{x, corner.y + std::round(box.top - highest)};
        }
    }

private:
    struct Use {
        std::size_t box;
        std::size_t column;
        double inlet;
        double firstInlet = 0; ///< That of the first wire into the same box.
    };

    std::size_t addBox(Box box, std::size_t column) {
        columns_.resize(std::max(columns_.size(), column + 1));
        columns_[column].push_back(boxes_.size());
        boxes_.push_back(std::move(box));
        return boxes_.size() - 1;
    }

    void add(const NodeId& id, Node& node, const NodeShape& shape) {
        std::size_t column = 0;
        for (const Use& use : uses_[id])
            column = std::max(column, use.column + 1);
        Box box{.node = &node, .height = shape.size.y, .outlet = shape.outputs.empty() ? 0 : shape.outputs.front().y};
        for (Use use : uses_[id]) {
            while (column - use.column > 1 && column - use.column <= longestLane)
                use = {addBox({.inlets = {{use.box, use.inlet}}}, use.column + 1), use.column + 1, 0};
            // Inputs lie below outputs, so level wires would make a staircase of a chain. Its tops are level instead.
            const double lift = box.height > nodeHeaderHeight ? std::max(0.0, use.firstInlet - box.outlet) : 0;
            box.inlets.emplace_back(use.box, use.inlet - lift);
        }
        const std::size_t index = addBox(std::move(box), column);
        double firstInlet = HUGE_VAL;
        for (const PortPlace& input : shape.inputs) {
            if (const auto wire = node.wires.find(input.name); wire != node.wires.end()) {
                firstInlet = std::min(firstInlet, input.y);
                uses_[wire->second.from].push_back({index, column, input.y, firstInlet});
            }
        }
    }

    /// Sorts a column by where its wires lead, then moves its boxes as little as will part them.
    void stack(std::vector<std::size_t>& column) {
        for (const std::size_t index : column) {
            Box& box = boxes_[index];
            for (const auto& [target, inlet] : box.inlets)
                box.top += (boxes_[target].top + inlet - box.outlet) / static_cast<double>(box.inlets.size());
        }
        std::stable_sort(column.begin(), column.end(), [&](std::size_t a, std::size_t b) {
            return boxes_[a].top + boxes_[a].outlet < boxes_[b].top + boxes_[b].outlet;
        });

        // Boxes that would overlap join into a run, which settles at the mean of their wishes.
        struct Run {
            double top, height, count;
        };
        std::vector<Run> runs;
        for (const std::size_t index : column) {
            Run run{boxes_[index].top, boxes_[index].height + gap, 1};
            for (; !runs.empty() && runs.back().top + runs.back().height > run.top; runs.pop_back()) {
                const Run& above = runs.back();
                const double count = above.count + run.count;
                run = {(above.top * above.count + (run.top - above.height) * run.count) / count,
                       above.height + run.height, count};
            }
            runs.push_back(run);
        }
        auto next = column.begin();
        for (Run run : runs)
            for (long left = std::lround(run.count); left > 0; --left) {
                Box& box = boxes_[*next++];
                box.top = run.top;
                run.top += box.height + gap;
            }
    }

    std::vector<Box> boxes_;
    std::vector<std::vector<std::size_t>> columns_; ///< From right to left.
    std::map<NodeId, std::vector<Use>> uses_;
};

Area areaOf(const Graph& graph, const Registry& registry, const NodeId& id) {
    const Node& node = graph.nodes.at(id);
    return areaOf(node, *registry.find(graph, node));
}

/// The top left corner of the free space below the nodes that have a position.
Point freeCorner(const Graph& graph, const Registry& registry) {
    std::optional<Point> corner;
    for (const auto& [id, node] : graph.nodes) {
        if (!node.position)
            continue;
        const Point below{node.position->x, areaOf(graph, registry, id).bottom + 2 * gap};
        corner = corner ? Point{std::min(corner->x, below.x), std::max(corner->y, below.y)} : below;
    }
    return corner.value_or(Point{});
}

/// The least move, up or down, that keeps `areas` inside `room` and clear of `obstacles`, if any does.
std::optional<double> clearance(const std::vector<Area>& areas, const std::vector<Area>& obstacles, const Area& room) {
    std::vector<std::pair<double, double>> barred;
    for (const Area& area : areas) {
        if (area.right > room.right)
            return std::nullopt;
        barred.emplace_back(-HUGE_VAL, room.top - area.top);
        barred.emplace_back(room.bottom - area.bottom, HUGE_VAL);
        for (const Area& other : obstacles)
            if (area.left < other.right && other.left < area.right)
                barred.emplace_back(other.top - area.bottom - gap / 2, other.bottom - area.top + gap / 2);
    }
    std::ranges::sort(barred);
    std::optional<double> least;
    double reached = barred.front().second;
    for (const auto& [from, to] : barred) {
        if (from >= reached && (!least || std::abs(std::clamp(0.0, reached, from)) < std::abs(*least)))
            least = std::clamp(0.0, reached, from);
        reached = std::max(reached, to);
    }
    return least;
}

/// Nodes that are tidied together: all those of one frame, or a wired set of those on none.
struct Cluster {
    std::optional<NodeId> frame;
    std::vector<NodeId> nodes; ///< Each after the nodes that feed it.
};

std::optional<NodeId> innermostFrame(const std::map<NodeId, Area>& frames, const Node& node, const Area& area) {
    std::optional<NodeId> found;
    for (const auto& [id, frame] : frames)
        if (carries(frame, node, area) && (!found || frame.top > frames.at(*found).top))
            found = id;
    return found;
}

/// The largest first.
std::vector<Cluster> clustersOf(const Graph& graph, const Registry& registry, const std::set<NodeId>& ids,
                                const std::map<NodeId, Area>& frames) {
    std::vector<NodeId> order = topologicalOrder(graph, registry);
    std::erase_if(order, [&](const NodeId& id) { return !ids.contains(id) || isAnnotation(graph.nodes.at(id)); });

    // A forest of disjoint sets, whose roots are frames or free nodes.
    std::map<NodeId, NodeId> parents;
    const auto rootOf = [&](const NodeId& id) {
        NodeId& parent = parents.at(id);
        while (parents.contains(parent) && parents.at(parent) != parent)
            parent = parents.at(parent);
        return parent;
    };
    for (const NodeId& id : order) {
        const Node& node = graph.nodes.at(id);
        parents[id] = innermostFrame(frames, node, areaOf(graph, registry, id)).value_or(id);
        for (const auto& [input, wire] : node.wires)
            if (parents[id] == id && parents.contains(wire.from) && !frames.contains(rootOf(wire.from)))
                parents[rootOf(wire.from)] = id;
    }
    // Parents come later in the order, so this flattens a long chain in one step a node.
    for (auto id = order.rbegin(); id != order.rend(); ++id)
        rootOf(*id);
    std::map<NodeId, std::vector<NodeId>> members;
    for (const NodeId& id : order)
        members[rootOf(id)].push_back(id);

    std::vector<Cluster> clusters;
    clusters.reserve(members.size());
    for (auto& [root, nodes] : members)
        clusters.push_back({frames.contains(root) ? std::optional(root) : std::nullopt, std::move(nodes)});
    std::ranges::stable_sort(clusters, std::greater(), [](const Cluster& cluster) { return cluster.nodes.size(); });
    return clusters;
}

void layOutLevel(Graph& graph, const Registry& registry) {
    Point corner = freeCorner(graph, registry);
    Point next = corner;
    for (auto& [id, node] : graph.nodes) {
        if (node.position || !isAnnotation(node))
            continue;
        node.position = next;
        const Area area = areaOf(graph, registry, id);
        next.x = area.right + gap;
        corner.y = std::max(corner.y, area.bottom + gap);
    }
    std::vector<NodeId> order = topologicalOrder(graph, registry);
    std::erase_if(order, [&](const NodeId& id) { return graph.nodes.at(id).position.has_value(); });
    Layout(graph, registry, order).apply(corner);
}

} // namespace

void layOut(Graph& graph, const Registry& registry) {
    layOutLevel(graph, registry);
    forEachGroup(graph, [&](const std::string& name, Graph& inside) {
        layOutLevel(inside, registry);
        graph.groups.at(name).nodes = inside.nodes;
    });
}

void tidy(Graph& graph, const Registry& registry, const std::set<NodeId>& ids) {
    std::map<NodeId, Area> frames;
    std::vector<Area> settled;
    for (const auto& [id, node] : graph.nodes) {
        if (node.type == frameNodeType)
            frames[id] = areaOf(graph, registry, id);
        else if (isAnnotation(node) || !ids.contains(id))
            settled.push_back(areaOf(graph, registry, id));
    }
    for (const Cluster& cluster : clustersOf(graph, registry, ids, frames)) {
        const auto areasNow = [&] {
            std::vector<Area> areas;
            areas.reserve(cluster.nodes.size());
            for (const NodeId& id : cluster.nodes)
                areas.push_back(areaOf(graph, registry, id));
            return areas;
        };
        const std::vector<Area> before = areasNow();
        Layout(graph, registry, cluster.nodes)
            .apply({std::ranges::min(before, {}, &Area::left).left, std::ranges::min(before, {}, &Area::top).top});

        constexpr double edge = limits::magnitude;
        Area room = cluster.frame ? frames.at(*cluster.frame) : Area{-edge, -edge, edge, edge};
        room.top += nodeHeaderHeight;
        std::vector<Area> obstacles = settled;
        for (const auto& [id, frame] : frames)
            if (!cluster.frame || frame.top > frames.at(*cluster.frame).top)
                obstacles.push_back(frame);

        const std::optional<double> move = clearance(areasNow(), obstacles, room);
        for (std::size_t index = 0; index < before.size(); ++index) {
            Point& position = *graph.nodes.at(cluster.nodes[index]).position;
            position = move ? Point{position.x, position.y + *move} : Point{before[index].left, before[index].top};
        }
        std::ranges::copy(areasNow(), std::back_inserter(settled));
    }
}

} // namespace loom
