#include "core/transform/bounding_trial.h"

#include "core/analysis/evaluator.h"
#include "core/ir/ops.h"
#include "core/ir/structural/octaves.h"

namespace loom::ir {
namespace {

constexpr int clusters = 96;
constexpr int pointsInCluster = 3;
constexpr float clusterWidth = 1.0F / 256;

/// The mean over the clusters of the least that `saving` gives in each.
template <typename Saving>
double meanSaving(Saving saving) {
    double total = 0;
    for (int cluster = 0; cluster < clusters; ++cluster) {
        double least = 1;
        for (int member = 0; member < pointsInCluster && least > 0; ++member) {
            Point point = scatteredPoint(cluster);
            if (member > 0)
                point.position.at(member - 1) += clusterWidth;
            least = std::min(least, saving(point));
        }
        total += least;
    }
    return total / clusters;
}

} // namespace

double fractionOfOctavesSkipped(Value sum, const std::vector<SymbolicInterval>& intervals, Interval sourceRange) {
    Values settings(sum->operands.begin() + SumOctaves, sum->operands.begin() + SumFirstDemanded);
    const std::size_t firstEnd = settings.size();
    for (const SymbolicInterval& interval : intervals)
        settings.insert(settings.end(), {interval.low, interval.high});
    Evaluator evaluateSettings(settings);
    Evaluator evaluateSource({sum->operands[SumSource]});

    return meanSaving([&](const Point& point) {
        const std::span<const Data> x = evaluateSettings(point);
        std::vector<std::pair<Point, float>> octaves;
        forEachOctave(point, x, [&](const Point& at, float w) { octaves.emplace_back(at, w); });
        double partial = 0;
        for (std::size_t done = 0; done < octaves.size(); ++done) {
            Interval reach = Interval::point(partial);
            for (std::size_t later = done; later < octaves.size(); ++later)
                reach = reach + sourceRange * Interval::point(octaves[later].second);
            bool matters = false;
            for (std::size_t end = firstEnd; end < x.size(); end += 2)
                matters = matters || (reach.high >= x[end][0] && reach.low <= x[end + 1][0]);
            if (!matters)
                return 1 - static_cast<double>(done) / static_cast<double>(octaves.size());
            partial += octaves[done].second * evaluateSource(octaves[done].first)[0][0];
        }
        return 0.0;
    });
}

double fractionMasked(Value mask) {
    Evaluator evaluate({mask});
    return meanSaving([&](const Point& point) { return evaluate(point)[0][0] == 0 ? 1.0 : 0.0; });
}

} // namespace loom::ir
