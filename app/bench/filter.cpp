#include "app/bench/filter_trial.h"
#include "app/built_in.h"
#include "nodes/catalogue.h"
#include "nodes/specimen.h"

#include <cmath>

namespace loom::bench {
namespace {

constexpr std::array surfaces{"clouds", "contours", "lava", "marble", "rust", "warped-checker", "wood"};

const Section filter("filter", [](Bench& bench) {
    constexpr auto normal = static_cast<std::size_t>(Quality::Normal);
    constexpr double share = 1.0 / (surfaces.size() * 2);
    std::vector<std::vector<double>> means(qualityNames.size(), {1, 1});
    double worstWithNoFootprint = 0;
    bench.table("Errors are in sRGB levels. Worth is the plain samples a pixel that match the filter's error; cost is "
                "its time over that of one plain sample.",
                {"graph, view", "plain error", "filtered error", "worth", "cost"});
    for (const std::string name : surfaces) {
        const Graph graph = Bench::example(name);
        for (const View& view : trialViews) {
            FilterTrial scene(bench, graph, view);
            for (std::size_t quality = 0; quality < qualityNames.size(); ++quality) {
                const Shader shader = Bench::compiled(graph, {.quality = static_cast<Quality>(quality)});
                const double worth = scene.worth(shader);
                const double cost = scene.cost(shader);
                means[quality] = {means[quality][0] * std::pow(worth, share),
                                  means[quality][1] * std::pow(cost, share)};
                if (quality == normal) {
                    worstWithNoFootprint = std::max(worstWithNoFootprint, scene.errorWithNoFootprint(shader));
                    bench.row(name + ", " + viewNames.at(static_cast<std::size_t>(view.kind)),
                              {scene.pointError(), scene.error(shader), worth, cost});
                }
            }
        }
    }
    bench.meanRow();
    bench.table("The filtered shader given no footprint, against the plain one.", {"rows", "error"});
    bench.row("the worst", {worstWithNoFootprint});
    bench.table("The same means at each quality.", {"quality", "worth", "cost"});
    for (std::size_t quality = 0; quality < qualityNames.size(); ++quality)
        bench.row(qualityNames.at(quality), means[quality]);
});

/// A row of worth and cost in each view.
void report(Bench& bench, const std::string& name, const Graph& graph) {
    const Shader shader = Bench::compiled(graph);
    std::vector<double> figures;
    for (const View& view : trialViews) {
        FilterTrial trial(bench, graph, view);
        figures.insert(figures.end(), {trial.worth(shader), trial.cost(shader)});
    }
    bench.row(name, figures);
}

const std::vector<std::string> columns{"", "worth, plane", "cost, plane", "worth, ground", "cost, ground"};

const Section patterns("patterns", [](Bench& bench) {
    bench.table("Each pattern at its defaults, as the base colour of a tiling graph.", columns);
    for (const auto& [name, type] : catalogue().types()) {
        if ((type.category() != "pattern" && type.category() != "shape") || name == "pattern.copy_random")
            continue;
        Graph graph = specimenOf(type);
        graph.tile = true;
        graph.nodes["out"] = {std::string(materialNodeType), {}, {{"base_color", {specimenNode}}}};
        report(bench, name, graph);
    }
    bench.meanRow();
});

const Section materials("materials", [](Bench& bench) {
    bench.table("The base colour of each material of the library, with its parameters as uniforms.", columns);
    for (const std::string& name : builtInNames(Shelf::Materials))
        report(bench, name, builtInGraph(Shelf::Materials, name, catalogue()));
    bench.meanRow();
});

} // namespace
} // namespace loom::bench
