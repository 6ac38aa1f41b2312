#include "app/panels/spread_watcher.h"

#include "core/graph/expansion.h"

namespace loom {

void SpreadWatcher::watch(const Graph& graph, const NodeId& id, const std::string& input) {
    constexpr double operations = 20'000'000;
    const PortType as = registry_.find(graph, graph.nodes.at(id))->input(input)->type;
    const Wire wire = graph.nodes.at(id).wires.at(input);
    Graph sources = sourcesOf(graph, registry_, wire.from);
    if (sources == sources_ && wire == wire_ && as == as_)
        return;
    sources_ = std::move(sources);
    wire_ = wire;
    as_ = as;
    spread_ = {};
    worker_.submit([this, graph, wire, as, request = ++requests_](const auto& superseded) {
        const Spread spread = sampleSpread(graph, registry_, wire, as, operations, superseded);
        QMetaObject::invokeMethod(this, [this, request, spread] {
            if (request != requests_)
                return;
            spread_ = spread;
            emit measured();
        });
    });
}

void SpreadWatcher::stop() {
    if (!sources_)
        return;
    sources_.reset();
    spread_ = {};
    ++requests_;
    worker_.submit([](const auto&) {});
}

} // namespace loom
