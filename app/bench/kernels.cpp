#include "app/bench/bench.h"
#include "core/render/compare.h"

#include <algorithm>

namespace loom::bench {
namespace {

using Settings = std::map<std::string, Literal>;

/// One noise as the base colour, or a sum of several octaves of it.
Graph noiseGraph(const std::string& type, const Settings& settings, double octaves = 1) {
    Graph graph;
    graph.nodes["noise"] = {type, settings};
    graph.nodes["sum"] = {"fractal.sum", {{"octaves", octaves}}, {{"source", {"noise"}}}};
    graph.nodes["grey"] = {"math.multiply_add", {{"b", 0.5}, {"c", 0.5}}, {{"a", {octaves > 1 ? "sum" : "noise"}}}};
    graph.nodes["out"] = {.type = std::string(materialNodeType), .wires = {{"base_color", {"grey"}}}};
    return graph;
}

Frame squareFrame(const Bench& bench, int side) {
    return {.width = bench.scaled(side), .height = bench.scaled(side), .points = Points::Never};
}

/// Its time over that of Perlin noise with as many dimensions, unfiltered.
double perlinCost(Bench& bench, const std::string& type, Settings settings, double dimensions, double octaves) {
    settings["dimensions"] = dimensions;
    const auto plain = [&](const std::string& of, const Settings& with) {
        return Bench::compiled(noiseGraph(of, with, octaves), {.filter = false});
    };
    return bench.drawRatio(plain(type, settings), plain("noise.perlin", {{"dimensions", dimensions}}),
                           squareFrame(bench, 256));
}

const Section kernels("kernels", [](Bench& bench) {
    bench.table("Six unfiltered octaves of each noise, over the time of as many of Perlin noise.",
                {"noise", "2D", "3D"});
    const auto row = [&](const std::string& label, const std::string& type, const Settings& settings) {
        bench.row(label, {perlinCost(bench, type, settings, 2, 6), perlinCost(bench, type, settings, 3, 6)});
    };
    row("wavelet", "noise.wavelet", {});
    row("wavelet, projected if solid", "noise.wavelet", {{"projected", true}});
    row("sparse", "noise.sparse", {});
    row("sparse, rings", "noise.sparse", {{"shape", std::string("ring")}});
    row("Gabor", "noise.gabor", {});
    row("Gabor, fixed", "noise.gabor", {{"orientation", std::string("fixed")}});
    row("Gabor, sinc", "noise.gabor", {{"kernel", std::string("sinc")}});
});

/// (times faster, worst pixel) of drawing the sources, against evaluating the function.
std::vector<double> gainsOfPoints(Bench& bench, const Shader& shader, const Frame& function) {
    Frame points = function;
    points.points = Points::Always;
    return {bench.timeRatio([&] { bench.draw(shader, function); }, [&] { bench.draw(shader, points); }),
            std::ranges::max(levelErrors(bench.draw(shader, function), bench.draw(shader, points)))};
}

const Section sparse("sparse", [](Bench& bench) {
    const Settings twenty{{"sources", 20.0}};
    bench.table("Solid sparse noise with 20 sources a cell, over the time of Perlin noise, unfiltered. Frisvad and "
                "Wyvill 2007 report 5 to 10 for one octave, drawn as points.",
                {"method", "times Perlin"});
    const Shader perlin = Bench::compiled(noiseGraph("noise.perlin", {}), {.filter = false});
    const Shader solid = Bench::compiled(noiseGraph("noise.sparse", twenty), {.filter = false});
    Frame frame = squareFrame(bench, 512);
    for (const Points points : {Points::Always, Points::Never}) {
        frame.points = points;
        bench.row(points == Points::Always ? "one octave as points, a whole picture"
                                           : "one octave as a function, a whole picture",
                  {bench.timeRatio([&] { bench.draw(solid, frame); }, [&] { bench.draw(perlin, frame); })});
    }
    bench.row("six octaves as a function, shading alone", {perlinCost(bench, "noise.sparse", twenty, 3, 6)});

    bench.table("Drawing the sources against evaluating the function: filtered on the plane, unfiltered on the sphere.",
                {"noise", "times faster", "worst pixel"});
    const auto onPlane = [&](int dimensions, int sources, int pixels) {
        const Settings settings{{"dimensions", static_cast<double>(dimensions)},
                                {"sources", static_cast<double>(sources)},
                                {"scale", 512.0 / pixels}};
        bench.row(std::to_string(dimensions) + "D, " + std::to_string(sources) + " sources, " + std::to_string(pixels) +
                      " pixels a cell",
                  gainsOfPoints(bench, Bench::compiled(noiseGraph("noise.sparse", settings), {.live = true}), frame));
    };
    for (const int pixels : {128, 32, 16})
        onPlane(3, 20, pixels);
    onPlane(3, 16, 32);
    onPlane(3, 8, 32);
    onPlane(2, 20, 128);
    frame.view.kind = ViewKind::Sphere;
    bench.row("3D, 20 sources, sphere", gainsOfPoints(bench, solid, frame));
});

} // namespace
} // namespace loom::bench
