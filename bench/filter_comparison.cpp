#include "bench/filter_comparison.h"

#include "core/image/compare.h"

#include <cmath>

namespace loom::bench {
namespace {

constexpr int side = 192;
constexpr int referenceSamples = 512;
constexpr int maxEquivalentSamples = 128;

/// Timing takes a picture this many times wider, of a scene this many times larger: the footprints are the same.
constexpr int enlargement = 4;

} // namespace

FilterComparison::FilterComparison(Bench& bench, const Graph& graph, const View& view)
    : bench_(bench), plain_(Bench::compiled(graph, {.filter = false, .bounding = false})),
      frame_{.view = view, .width = bench.scaled(side), .height = bench.scaled(side)},
      reference_(supersampled(referenceSamples)) {
    for (int samples = 1; samples <= maxEquivalentSamples; samples *= 2)
        supersamplingErrors_.push_back(levelError(supersampled(samples), reference_));
}

double FilterComparison::error(const Shader& shader) {
    return levelError(bench_.draw(shader, frame_), reference_);
}

double FilterComparison::errorWithNoFootprint(const Shader& shader) {
    Frame frame = frame_;
    frame.sampling = Sampling::Point;
    return levelError(bench_.draw(shader, frame), bench_.draw(plain_, frame));
}

double FilterComparison::equivalentSamples(const Shader& shader) {
    const double reached = error(shader);
    for (std::size_t i = 1; i < supersamplingErrors_.size(); ++i) {
        const double before = supersamplingErrors_[i - 1];
        const double after = supersamplingErrors_[i];
        if (after <= reached) {
            const double fraction = std::log(before / reached) / std::log(before / after);
            return std::exp2(static_cast<double>(i - 1) + std::max(fraction, 0.0));
        }
    }
    return maxEquivalentSamples;
}

double FilterComparison::cost(const Shader& shader) {
    Frame large = frame_;
    large.width = large.height = frame_.width * enlargement;
    large.view.zoom /= enlargement;
    large.view.distance *= enlargement;
    return bench_.drawRatio(shader, plain_, large);
}

Image FilterComparison::supersampled(int samples) {
    Frame frame = frame_;
    frame.sampling = Sampling::Reference;
    frame.samples = samples;
    return bench_.draw(plain_, frame);
}

} // namespace loom::bench
