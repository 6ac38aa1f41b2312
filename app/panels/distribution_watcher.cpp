#include "app/panels/distribution_watcher.h"

#include "core/graph/expansion.h"

namespace loom {

void DistributionWatcher::watch(const Graph& graph, const NodeId& id, const std::string& input) {
    constexpr double operations = 20'000'000;
    const PortType as = registry_.find(graph, graph.nodes.at(id))->input(input)->type;
    const Wire wire = graph.nodes.at(id).wires.at(input);
    Graph upstream = upstreamGraphOf(graph, registry_, wire.from);
    if (upstream == upstream_ && wire == wire_ && as == as_)
        return;
    upstream_ = std::move(upstream);
    wire_ = wire;
    as_ = as;
    distribution_ = {};
    worker_.submit([this, graph, wire, as, request = ++requests_](const auto& superseded) {
        const Distribution distribution = sampleDistribution(graph, registry_, wire, as, operations, superseded);
        QMetaObject::invokeMethod(this, [this, request, distribution] {
            if (request != requests_)
                return;
            distribution_ = distribution;
            emit measured();
        });
    });
}

void DistributionWatcher::stop() {
    if (!upstream_)
        return;
    upstream_.reset();
    distribution_ = {};
    ++requests_;
    worker_.submit([](const auto&) {});
}

} // namespace loom
