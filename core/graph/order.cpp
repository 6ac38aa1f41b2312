#include "core/graph/order.h"

#include "core/base/error.h"
#include "core/base/wording.h"

#include <unordered_map>

namespace loom {
namespace {

/// A depth-first walk against the wires. It keeps its own stack, since a chain may be thousands of nodes long.
class Walk {
public:
    Walk(const Graph& graph, const Registry& registry) : graph_(graph), registry_(registry) {}

    void from(const NodeId& last) {
        enter(last);
        while (!stack_.empty()) {
            Visit& visit = stack_.back();
            if (visit.type == nullptr || visit.nextInput == visit.type->inputs.size()) {
                finished_[visit.node] = true;
                order_.push_back(*visit.id);
                stack_.pop_back();
                continue;
            }
            const auto wire = visit.node->wires.find(visit.type->inputs[visit.nextInput++].name);
            if (wire != visit.node->wires.end())
                enter(wire->second.from);
        }
    }

    std::vector<NodeId> takeOrder() { return std::move(order_); }

private:
    struct Visit {
        const NodeId* id;
        const Node* node;
        const NodeType* type;
        std::size_t nextInput = 0;
    };

    void enter(const NodeId& id) {
        const auto found = graph_.nodes.find(id);
        if (found == graph_.nodes.end())
            return;
        const Node& node = found->second;
        const auto [state, isNew] = finished_.emplace(&node, false);
        if (isNew)
            stack_.push_back({&found->first, &node, registry_.find(graph_, node)});
        else if (!state->second)
            refuseCycle(id);
    }

    [[noreturn]] void refuseCycle(const NodeId& start) const {
        constexpr int mostNamed = 8;
        std::string loop = inQuotes(start);
        int length = 0;
        for (auto visit = stack_.rbegin(); *visit->id != start; ++visit)
            if (++length <= mostNamed)
                loop += " -> " + inQuotes(*visit->id);
        const Visit& last = stack_.back();
        throw Error("the wires form a cycle: " + loop + (length > mostNamed ? " -> ... -> " : " -> ") + inQuotes(start),
                    {.node = *last.id, .input = last.type->inputs[last.nextInput - 1].name});
    }

    const Graph& graph_;
    const Registry& registry_;
    std::vector<Visit> stack_;
    std::unordered_map<const Node*, bool> finished_;
    std::vector<NodeId> order_;
};

} // namespace

std::vector<NodeId> upstreamOrder(const Graph& graph, const Registry& registry, const NodeId& last) {
    Walk walk(graph, registry);
    walk.from(last);
    return walk.takeOrder();
}

std::vector<NodeId> topologicalOrder(const Graph& graph, const Registry& registry) {
    Walk walk(graph, registry);
    for (const auto& [id, node] : graph.nodes)
        walk.from(id);
    return walk.takeOrder();
}

} // namespace loom
