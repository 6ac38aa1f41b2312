#include "app/bench/bench.h"
#include "core/render/compare.h"

#include <cmath>

namespace loom::bench {
namespace {

constexpr std::array surfaces{"clouds", "contours", "lava", "marble", "rust", "warped-checker", "wood"};

constexpr int side = 192;
constexpr int referenceSamples = 512;
constexpr int mostLadderSamples = 128;

/// Timing takes a picture this many times wider, of a scene this many times larger: the footprints are the same.
constexpr int enlargement = 4;

/// Three units across, and a floor that fills the picture up to just below the horizon.
const std::array<View, 2> views{
    {{.kind = ViewKind::Plane, .zoom = 1.0 / 3}, {.kind = ViewKind::Ground, .yaw = 0.6, .pitch = 0.37, .distance = 2}}};

/// One graph in one view, with the errors of plain supersampling to measure a filter against.
class Scene {
public:
    Scene(Bench& bench, const Graph& graph, const View& view)
        : bench_(bench), plain_(Bench::compiled(graph, {.filter = false, .bounding = false})),
          frame_{.view = view, .width = bench.scaled(side), .height = bench.scaled(side)},
          reference_(supersampled(referenceSamples)) {
        for (int samples = 1; samples <= mostLadderSamples; samples *= 2)
            ladder_.push_back(levelError(supersampled(samples), reference_));
    }

    double pointError() const { return ladder_.front(); }
    double error(const Shader& shader) { return levelError(bench_.draw(shader, frame_), reference_); }

    /// Between the filtered shader with no footprint and the plain one.
    double errorWithNoFootprint(const Shader& shader) {
        Frame frame = frame_;
        frame.sampling = Sampling::Point;
        return levelError(bench_.draw(shader, frame), bench_.draw(plain_, frame));
    }

    /// How many plain samples a pixel have the same error, between the rungs of the ladder on a log-log scale.
    double worth(const Shader& shader) {
        const double reached = error(shader);
        for (std::size_t rung = 1; rung < ladder_.size(); ++rung) {
            if (ladder_[rung] <= reached) {
                const double share =
                    std::log(ladder_[rung - 1] / reached) / std::log(ladder_[rung - 1] / ladder_[rung]);
                return std::exp2(static_cast<double>(rung - 1) + std::max(share, 0.0));
            }
        }
        return mostLadderSamples;
    }

    double cost(const Shader& shader) {
        Frame large = frame_;
        large.width = large.height = frame_.width * enlargement;
        large.view.zoom /= enlargement;
        large.view.distance *= enlargement;
        return bench_.drawRatio(shader, plain_, large);
    }

private:
    Image supersampled(int samples) {
        Frame frame = frame_;
        frame.sampling = Sampling::Reference;
        frame.samples = samples;
        return bench_.draw(plain_, frame);
    }

    Bench& bench_;
    Shader plain_;
    Frame frame_;
    Image reference_;
    std::vector<double> ladder_;
};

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
        for (const View& view : views) {
            Scene scene(bench, graph, view);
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

} // namespace
} // namespace loom::bench
