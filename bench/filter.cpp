#include "app/built_in.h"
#include "bench/filter_comparison.h"
#include "nodes/catalogue.h"
#include "nodes/sample_graph.h"

#include <cmath>

namespace loom::bench {
namespace {

constexpr std::array surfaces{"clouds", "contours", "lava", "marble", "rust", "warped-checker", "wood"};

void measureFilter(Bench& bench) {
    constexpr auto normal = static_cast<std::size_t>(Quality::Normal);
    constexpr double exponent = 1.0 / (surfaces.size() * 2);
    std::vector<std::vector<double>> means(qualityNames.size(), {1, 1});
    double worstWithNoFootprint = 0;
    bench.table("At normal quality.",
                {"graph, view", "unfiltered error", "filtered error", "equivalent samples", "cost"});
    for (const std::string name : surfaces) {
        const Graph graph = Bench::example(name);
        for (const View& view : comparedViews) {
            FilterComparison comparison(bench, graph, view);
            for (std::size_t quality = 0; quality < qualityNames.size(); ++quality) {
                const Shader shader = Bench::compiled(graph, {.quality = static_cast<Quality>(quality)});
                const double samples = comparison.equivalentSamples(shader);
                const double cost = comparison.cost(shader);
                means[quality] = {means[quality][0] * std::pow(samples, exponent),
                                  means[quality][1] * std::pow(cost, exponent)};
                if (quality == normal) {
                    worstWithNoFootprint = std::max(worstWithNoFootprint, comparison.errorWithNoFootprint(shader));
                    bench.row(name + ", " + viewNames.at(static_cast<std::size_t>(view.kind)),
                              {comparison.pointError(), comparison.error(shader), samples, cost});
                }
            }
        }
    }
    bench.meanRow();
    bench.table("Given a footprint of zero, a filtered shader should equal the unfiltered one.", {"rows", "error"});
    bench.row("the worst", {worstWithNoFootprint});
    bench.table("The geometric means at each quality.", {"quality", "equivalent samples", "cost"});
    for (std::size_t quality = 0; quality < qualityNames.size(); ++quality)
        bench.row(qualityNames.at(quality), means[quality]);
}

constexpr const char* filterMethod =
    R"(The base colour of each example is drawn at 192² in two views: a plane three units wide, and a ground that runs to
just below the horizon. An *error* is the root mean square difference from a reference with 512 unfiltered samples
per pixel.

*Equivalent samples* is the number of low-discrepancy samples per pixel at which supersampling has the same error as
the filter, up to 128. *Cost* is the filtered shader's time over that of `--no-filter --no-bounding`. These graphs
are mostly noises and ramps, which filter well; [other graphs may not](manual/filtering.md#known-faults).)";

const Section filterSection("filter", "Accuracy and cost of filtering, on the examples", filterMethod, measureFilter);

/// Adds a row with the equivalent samples and the cost in each view.
void addViewsRow(Bench& bench, const std::string& name, const Graph& graph) {
    const Shader shader = Bench::compiled(graph);
    std::vector<double> figures;
    for (const View& view : comparedViews) {
        FilterComparison comparison(bench, graph, view);
        figures.insert(figures.end(), {comparison.equivalentSamples(shader), comparison.cost(shader)});
    }
    bench.row(name, figures);
}

const std::vector<std::string> viewColumns{"graph", "equivalent samples, plane", "cost, plane",
                                           "equivalent samples, ground", "cost, ground"};

void measurePatterns(Bench& bench) {
    bench.table("At normal quality.", viewColumns);
    for (const auto& [name, type] : catalogue().types()) {
        if ((type.category() != "pattern" && type.category() != "shape") || name == "pattern.copy_random")
            continue;
        Graph graph = sampleGraphOf(type);
        graph.tile = true;
        graph.nodes["out"] = {std::string(materialNodeType), {}, {{"base_color", {sampleNodeId}}}};
        addViewsRow(bench, name, graph);
    }
    bench.meanRow();
}

constexpr const char* patternsMethod =
    R"(Each pattern and shape node, at its defaults, is the base colour of a tiling graph. The views and figures are those
of [filter](#filter).)";

const Section patternsSection("patterns", "The same, on each pattern and shape", patternsMethod, measurePatterns);

void measureMaterials(Bench& bench) {
    bench.table("At the quality that each material is saved with.", viewColumns);
    for (const std::string& name : builtInNames(Shelf::Materials))
        addViewsRow(bench, name, builtInGraph(Shelf::Materials, name, catalogue()));
    bench.meanRow();
}

constexpr const char* materialsMethod =
    R"(The base colour of each material in the library is drawn with its parameters as uniforms. The views and figures are
those of [filter](#filter). A material that reaches the cap of 128 equivalent samples, as the lawn does, lifts the
means.)";

const Section materialsSection("materials", "The same, on the library of materials", materialsMethod, measureMaterials);

} // namespace
} // namespace loom::bench
