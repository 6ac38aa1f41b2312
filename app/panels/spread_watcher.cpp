#include "app/panels/spread_watcher.h"

namespace loom {

void SpreadWatcher::watch(Graph graph, const NodeId& id, const std::string& input) {
    constexpr double operations = 20'000'000;
    graph.nodes.at(id).values.clear();
    for (auto& [other, node] : graph.nodes)
        node.position.reset();
    const Wire wire = graph.nodes.at(id).wires.at(input);
    if (graph == graph_ && wire == wire_)
        return;
    graph_ = graph;
    wire_ = wire;
    spread_ = {};
    worker_.submit([this, graph = std::move(graph), wire, request = ++requests_](const auto& superseded) {
        QMetaObject::invokeMethod(
            this, [this, request, spread = sampleSpread(graph, registry_, wire, operations, superseded)] {
                if (request != requests_)
                    return;
                spread_ = spread;
                emit measured();
            });
    });
}

void SpreadWatcher::stop() {
    if (!graph_)
        return;
    graph_.reset();
    spread_ = {};
    ++requests_;
    worker_.submit([](const auto&) {});
}

} // namespace loom
