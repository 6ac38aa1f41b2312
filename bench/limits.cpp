#include "bench/bench.h"
#include "core/compiler/pipeline.h"
#include "nodes/catalogue.h"

namespace loom::bench {
namespace {

/// Builds a long graph, one node at a time.
class Chain {
public:
    Wire add(Node node) {
        const NodeId id = std::to_string(graph.nodes.size());
        graph.nodes[id] = std::move(node);
        return {id};
    }

    /// A small number that no two nodes share, so that none is merged with another.
    double uniqueNumber() const { return 1e-5 * static_cast<double>(graph.nodes.size()); }

    Wire noise() { return add({"noise.perlin", {{"scale", 3 + uniqueNumber()}}}); }

    Graph graph;
};

struct Kind {
    const char* name;
    int steps;
    Wire (*step)(Chain&, const Wire&);
};

Wire add(Chain& chain, const Wire& end) {
    return chain.add({"math.add", {{"b", chain.uniqueNumber()}}, {{"a", end}}});
}

Wire clamp(Chain& chain, const Wire& end) {
    return chain.add({"math.clamp", {{"low", chain.uniqueNumber() - 1}}, {{"value", end}}});
}

Wire ramp(Chain& chain, const Wire& end) {
    return chain.add(
        {"lut.ramp", {{"stops", Stops{{-chain.uniqueNumber(), {0, 0, 0}}, {1, {1, 1, 1}}}}}, {{"value", end}}});
}

Wire warp(Chain& chain, const Wire& end) {
    return chain.add({"space.warp", {{"offset", Vector{chain.uniqueNumber(), 0, 0}}}, {{"source", end}}});
}

Wire diamond(Chain& chain, const Wire& end) {
    const Wire left = clamp(chain, end);
    return chain.add({"math.mix", {}, {{"a", left}, {"b", add(chain, end)}}});
}

Wire furtherSum(Chain& chain, const Wire& end) {
    const Wire sum = chain.add({"fractal.sum", {}, {{"source", chain.noise()}}});
    return chain.add({"math.add", {}, {{"a", end}, {"b", sum}}});
}

Graph grownGraph(const Kind& kind, int steps) {
    Chain chain;
    Wire end = chain.noise();
    for (int i = 0; i < steps; ++i)
        end = kind.step(chain, end);
    chain.add({std::string(materialNodeType), {}, {{"base_color", end}}});
    return chain.graph;
}

void measureGrowth(Bench& bench) {
    bench.table("The long graph over the short one.",
                {"graph", "compile time", "IR values", "shader text", "driver's compile time"});
    for (const Kind& kind : {Kind{"4,996 additions", 4996, add}, Kind{"4,996 clamps", 4996, clamp},
                             Kind{"2,000 ramps", 2000, ramp}, Kind{"200 warps", 200, warp},
                             Kind{"40 diamonds", 40, diamond}, Kind{"40 sums side by side", 40, furtherSum}}) {
        const CompileOptions options{.filter = false};
        const Graph large = grownGraph(kind, 4 * bench.scaled(kind.steps / 4));
        const Graph small = grownGraph(kind, bench.scaled(kind.steps / 4));
        const auto ratioOf = [&](const auto& measure) { return measure(large) / measure(small); };
        const auto values = [&](const Graph& graph) {
            return static_cast<double>(runPasses(graph, catalogue(), options)->program.size());
        };
        const auto text = [&](const Graph& graph) {
            return static_cast<double>(Bench::compiled(graph, options).code.size());
        };
        const auto byDriver = [&](const Graph& graph) {
            const Shader shader = Bench::compiled(graph, options);
            return Bench::seconds([&] { bench.compileInDriver(shader); });
        };
        const double compiling =
            bench.timeRatio([&] { Bench::compiled(large, options); }, [&] { Bench::compiled(small, options); });
        bench.row(kind.name, {compiling, ratioOf(values), ratioOf(text), ratioOf(byDriver)});
    }
}

constexpr const char* limitsMethod =
    R"(Each kind of graph is compiled unfiltered at two lengths, one four times the other, so linear growth gives 4. A
*diamond* is two nodes that read the same value and are then mixed. The driver is timed once.)";

const Section limitsSection("limits", "How compiling grows with a graph's size", limitsMethod, measureGrowth);

} // namespace
} // namespace loom::bench
