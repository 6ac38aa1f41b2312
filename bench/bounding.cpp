#include "bench/bench.h"
#include "core/image/compare.h"

#include <algorithm>

namespace loom::bench {
namespace {

Frame volumeFrame(const Bench& bench) {
    return {.view = {.kind = ViewKind::Volume}, .width = bench.scaled(256), .height = bench.scaled(256)};
}

double worstPixel(Bench& bench, const Shader& a, const Shader& b, const Frame& frame) {
    return std::ranges::max(levelErrors(bench.draw(a, frame), bench.draw(b, frame)));
}

/// One row: what bounding saves in noise evaluations and in time, and the largest difference that it makes.
std::vector<double> gainsOfBounding(Bench& bench, const Graph& graph, const Frame& frame) {
    const auto shader = [&](bool bounding, bool counting) {
        return Bench::compiled(graph, {.filter = false, .bounding = bounding, .countNoise = counting});
    };
    const Shader plain = shader(false, false);
    const Shader bounded = shader(true, false);
    return {bench.countNoise(shader(false, true), frame) / bench.countNoise(shader(true, true), frame),
            bench.drawRatio(plain, bounded, frame), worstPixel(bench, plain, bounded, frame)};
}

void measureBounding(Bench& bench) {
    bench.table("The examples.", {"graph", "times fewer noises", "times faster", "worst pixel"});
    for (const char* name : {"clouds", "contours", "islands", "lava", "marble", "rust", "warped-checker", "wood"})
        bench.row(name, gainsOfBounding(bench, Bench::example(name),
                                        {.width = bench.scaled(1024), .height = bench.scaled(1024)}));
    Graph ball = Bench::example("smoke-ball");
    bench.row("smoke-ball", gainsOfBounding(bench, ball, volumeFrame(bench)));

    bench.table("Smoke-ball by its number of octaves. Table 5.1 of Arnerin 2009 reports 4.6 times faster at 5 octaves "
                "and 12 times at 10, on a GPU.",
                {"octaves", "times fewer noises", "times faster", "worst pixel"});
    for (const int octaves : {1, 2, 5, 7, 10, 16}) {
        ball.nodes.at("sum").values["octaves"] = static_cast<double>(octaves);
        bench.row(std::to_string(octaves), gainsOfBounding(bench, ball, volumeFrame(bench)));
    }
}

constexpr const char* boundingMethod =
    R"(Each graph is drawn unfiltered, with and without octave bounding. Surfaces show the unit square at 1024². Smoke-ball
is drawn in the volume view at 256², with no skipping of empty space. *Times fewer noises* compares the number of
noise evaluations. *Worst pixel* is the largest difference between the two pictures. The compiler leaves a graph
unbounded where the test would cost more than it saves.)";

const Section boundingSection("bounding", "What skipping hidden octaves saves", boundingMethod, measureBounding);

void measureVolume(Bench& bench) {
    struct Saving {
        const char* name;
        CompileOptions options;
    };
    const Graph ball = Bench::example("smoke-ball");
    const Frame frame = volumeFrame(bench);
    Frame everything = frame;
    everything.marchEverything = true;
    const auto counted = [&](CompileOptions options, const Frame& how) {
        options.countNoise = true;
        return bench.countNoise(Bench::compiled(ball, options), how);
    };
    const CompileOptions off{.filter = false, .bounding = false};
    const Shader plain = Bench::compiled(ball, off);
    const double plainNoises = counted(off, everything);

    bench.table("Each row adds one saving to those above it.", {"saving", "times fewer noises", "times faster"});
    for (const auto& [name, options] :
         {Saving{"early exit", off}, Saving{"bounding", {.filter = false}},
          Saving{"empty space", {.filter = false, .forVolume = true}}, Saving{"filtering", {.forVolume = true}}}) {
        const Shader shader = Bench::compiled(ball, options);
        bench.row(name, {plainNoises / counted(options, frame),
                         bench.timeRatio([&] { bench.draw(plain, everything); }, [&] { bench.draw(shader, frame); })});
    }
}

constexpr const char* volumeMethod =
    R"(The smoke-ball example is ray-marched at 256². The baseline takes every step of every ray, and evaluates every
octave at each step. *Times fewer noises* compares the number of noise evaluations.)";

const Section volumeSection("volume", "The savings of the volume view", volumeMethod, measureVolume);

} // namespace
} // namespace loom::bench
