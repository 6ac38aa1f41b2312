#include "app/bench/bench.h"
#include "core/compiler/pipeline.h"
#include "nodes/catalogue.h"

namespace loom::bench {
namespace {

/// A graph that grows at one end.
class Chain {
public:
    Wire add(Node node) {
        const NodeId id = std::to_string(graph.nodes.size());
        graph.nodes[id] = std::move(node);
        return {id};
    }

    /// A small number that no two nodes share, so that none is merged with another.
    double fresh() const { return 1e-5 * static_cast<double>(graph.nodes.size()); }

    Wire noise() { return add({"noise.perlin", {{"scale", 3 + fresh()}}}); }

    Graph graph;
};

struct Kind {
    const char* name;
    int steps;
    Wire (*step)(Chain&, const Wire&);
};

Wire add(Chain& chain, const Wire& end) {
    return chain.add({"math.add", {{"b", chain.fresh()}}, {{"a", end}}});
}

Wire clamp(Chain& chain, const Wire& end) {
    return chain.add({"math.clamp", {{"low", chain.fresh() - 1}}, {{"value", end}}});
}

Wire ramp(Chain& chain, const Wire& end) {
    return chain.add({"lut.ramp", {{"stops", Stops{{-chain.fresh(), {0, 0, 0}}, {1, {1, 1, 1}}}}}, {{"value", end}}});
}

Wire warp(Chain& chain, const Wire& end) {
    return chain.add({"space.warp", {{"offset", Vector{chain.fresh(), 0, 0}}}, {{"source", end}}});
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

const Section growth("limits", [](Bench& bench) {
    bench.table("A graph over one that is a quarter as long, both unfiltered. Growth in line with the graph gives 4.",
                {"graph", "time to compile", "values in memory", "text", "time of the driver"});
    int serial = 0;
    for (const Kind& kind : {Kind{"4,996 additions", 4996, add}, Kind{"4,996 clamps", 4996, clamp},
                             Kind{"2,000 ramps", 2000, ramp}, Kind{"200 warps", 200, warp},
                             Kind{"40 diamonds", 40, diamond}, Kind{"40 sums side by side", 40, furtherSum}}) {
        const CompileOptions options{.filter = false};
        const Graph large = grownGraph(kind, 4 * bench.scaled(kind.steps / 4));
        const Graph small = grownGraph(kind, bench.scaled(kind.steps / 4));
        const auto ratioOf = [&](const auto& measure) { return measure(large) / measure(small); };
        const auto values = [&](const Graph& graph) {
            return static_cast<double>(Pipeline(graph, catalogue(), options).program.size());
        };
        const auto text = [&](const Graph& graph) {
            return static_cast<double>(Bench::compiled(graph, options).source.size());
        };
        const auto byDriver = [&](const Graph& graph) {
            Shader unseen = Bench::compiled(graph, options); // A new text, so that no cache has it.
            unseen.source += "// " + std::to_string(++serial) + "\n";
            return Bench::seconds([&] { bench.draw(unseen, {.width = 8, .height = 8}); });
        };
        const double compiling =
            bench.timeRatio([&] { Bench::compiled(large, options); }, [&] { Bench::compiled(small, options); });
        bench.row(kind.name, {compiling, ratioOf(values), ratioOf(text), ratioOf(byDriver)});
    }
});

} // namespace
} // namespace loom::bench
