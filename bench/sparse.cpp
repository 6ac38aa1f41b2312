#include "bench/bench.h"
#include "bench/noise_graph.h"
#include "core/image/compare.h"

#include <algorithm>

namespace loom::bench {
namespace {

/// One row: the speedup of drawing impulses as points, and the largest difference from evaluating the function.
std::vector<double> gainsOfPoints(Bench& bench, const Shader& shader, const Frame& function) {
    Frame points = function;
    points.points = Points::Always;
    return {bench.timeRatio([&] { bench.draw(shader, function); }, [&] { bench.draw(shader, points); }),
            std::ranges::max(levelErrors(bench.draw(shader, function), bench.draw(shader, points)))};
}

void measureSparse(Bench& bench) {
    const Settings twenty{{"sources", 20.0}};
    bench.table("Unfiltered 3D sparse noise with 20 impulses per cell, over the time of Perlin noise. Frisvad and "
                "Wyvill 2007 report 5 to 10 for one octave as points, on two GPUs.",
                {"method", "times Perlin"});
    const Shader perlin = Bench::compiled(noiseGraph("noise.perlin", {}), {.filter = false});
    const Shader solid = Bench::compiled(noiseGraph("noise.sparse", twenty), {.filter = false});
    Frame frame{.width = bench.scaled(512), .height = bench.scaled(512)};
    for (const Points points : {Points::Always, Points::Never}) {
        frame.points = points;
        bench.row(points == Points::Always ? "one octave as points, a whole picture"
                                           : "one octave as a function, a whole picture",
                  {bench.timeRatio([&] { bench.draw(solid, frame); }, [&] { bench.draw(perlin, frame); })});
    }
    const auto six = [](const std::string& type, const Settings& settings) {
        return Bench::compiled(noiseGraph(type, settings, 6), {.filter = false});
    };
    bench.row("six octaves as a function, shading alone",
              {bench.drawRatio(six("noise.sparse", twenty), six("noise.perlin", {}), frame)});

    bench.table("Points against the function: filtered on the plane, unfiltered on the sphere.",
                {"noise", "times faster", "worst pixel"});
    const auto onPlane = [&](int dimensions, int impulses, int pixels) {
        const Settings settings{{"dimensions", static_cast<double>(dimensions)},
                                {"sources", static_cast<double>(impulses)},
                                {"scale", 512.0 / pixels}};
        bench.row(
            std::to_string(dimensions) + "D, " + std::to_string(impulses) + " impulses, " + std::to_string(pixels) +
                " pixels across a cell",
            gainsOfPoints(bench, Bench::compiled(noiseGraph("noise.sparse", settings), {.editable = true}), frame));
    };
    for (const int pixels : {128, 64, 16})
        onPlane(3, 20, pixels);
    onPlane(3, 16, 64);
    onPlane(3, 4, 64);
    onPlane(2, 20, 128);
    frame.view.kind = ViewKind::Sphere;
    bench.row("3D, 20 impulses, sphere", gainsOfPoints(bench, solid, frame));
}

constexpr const char* sparseMethod =
    R"(Sparse noise with the cubic kernel is drawn at 512² in two ways. As a *function*, each pixel visits the impulses
near it. As *points*, each impulse is drawn onto the pixels that it covers. Times include reading the picture back,
except for *shading alone*. *Worst pixel* is the largest difference between the two pictures.)";

const Section sparseSection("sparse", "Sparse noise drawn as points", sparseMethod, measureSparse);

} // namespace
} // namespace loom::bench
