#include "core/graph/layout.h"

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

double rowMiddle(std::size_t row) {
    return nodeHeaderHeight + (static_cast<double>(row) + 0.5) * nodeRowHeight;
}

/// Works from the last column to the first, drawing each box level with the inputs that it feeds.
class Layout {
public:
    Layout(Graph& graph, const Registry& registry) {
        const std::vector<NodeId> order = sourcesFirst(graph, registry);
        for (auto id = order.rbegin(); id != order.rend(); ++id)
            if (Node& node = graph.nodes.at(*id); !node.position)
                add(*id, node, *registry.find(graph, node));
        for (std::vector<std::size_t>& column : columns_)
            stack(column);
    }

    void apply(const Point& corner) const {
        double highest = 0;
        for (const Box& box : boxes_)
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
    };

    std::size_t addBox(Box box, std::size_t column) {
        columns_.resize(std::max(columns_.size(), column + 1));
        columns_[column].push_back(boxes_.size());
        boxes_.push_back(std::move(box));
        return boxes_.size() - 1;
    }

    void add(const NodeId& id, Node& node, const NodeType& type) {
        std::size_t column = 0;
        for (const Use& use : uses_[id])
            column = std::max(column, use.column + 1);
        Box box{.node = &node, .height = nodeSize(type).y, .outlet = rowMiddle(0)};
        for (Use use : uses_[id]) {
            while (column - use.column > 1 && column - use.column <= longestLane)
                use = {addBox({.inlets = {{use.box, use.inlet}}}, use.column + 1), use.column + 1, 0};
            box.inlets.emplace_back(use.box, use.inlet);
        }
        const std::size_t index = addBox(std::move(box), column);
        std::size_t row = type.outputs.size();
        for (const InputPort& port : type.inputs) {
            if (const auto wire = node.wires.find(port.name); wire != node.wires.end())
                uses_[wire->second.from].push_back({index, column, rowMiddle(row)});
            row += takesWire(port.type) ? 1 : 0;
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

/// The top left corner of the free space below the nodes that have a position.
Point freeCorner(const Graph& graph, const Registry& registry) {
    std::optional<Point> corner;
    for (const auto& [id, node] : graph.nodes) {
        if (!node.position)
            continue;
        const Point below{node.position->x, node.position->y + nodeSize(*registry.find(graph, node)).y + 2 * gap};
        corner = corner ? Point{std::min(corner->x, below.x), std::max(corner->y, below.y)} : below;
    }
    return corner.value_or(Point{});
}

} // namespace

Point nodeSize(const NodeType& type) {
    const auto sockets = std::count_if(type.inputs.begin(), type.inputs.end(),
                                       [](const InputPort& port) { return takesWire(port.type); });
    const double rows = static_cast<double>(sockets) + static_cast<double>(type.outputs.size());
    return {nodeWidth, nodeHeaderHeight + rows * nodeRowHeight + nodeFooterHeight};
}

void layOut(Graph& graph, const Registry& registry) {
    const Point corner = freeCorner(graph, registry);
    Layout(graph, registry).apply(corner);
}

} // namespace loom
