#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/deferred.h"
#include "core/ir/hints.h"
#include "core/ir/parameters.h"
#include "core/transform/gradient.h"
#include "core/transform/measure/cache.h"
#include "core/transform/measure/measurements.h"

#include <algorithm>

// Sampling the whole pattern is slow and noisy, while sampling single stamps is quick and nearly exact. So the stamps
// give what the copies would add up to. That sum is then a control variate: the pattern's samples only have to show
// what the overlaps change.
namespace loom::ir {
namespace {

constexpr std::size_t lanes = 4;
constexpr std::size_t slopeCount = 3;
constexpr int stampSamples = 1597;

/// The fields of a ScatterModel.
enum ModelField : std::uint8_t {
    ModelStamp,
    ModelCount,
    ModelScale,
    ModelVary,
    ModelTiles,
    ModelFactors,
    ModelCombined = ModelFactors + ScatterQuantities + slopeCount,
};

/// Evaluates `fields` at as many points as one compile can afford, up to `maxCount`, and hands each result to `visit`.
/// Returns the count.
int forEachSample(const Values& fields, int maxCount, const std::function<Point(int)>& pointOf,
                  const std::function<void(std::span<const Data>)>& visit) {
    constexpr double budget = 1e7; // A fold counts for its most iterations, and takes about a third of them.
    constexpr int minCount = 32;
    const Values plain = withoutHints(fields);
    Ranges ranges;
    const auto count = static_cast<int>(
        std::clamp<double>(budget / (Costs(ranges)(plain).work + 1), std::min(minCount, maxCount), maxCount));
    Evaluator evaluate(plain);
    for (int i = 0; i < count; ++i)
        visit(evaluate(pointOf(i)));
    return count;
}

/// The mean of each lane of each field.
Numbers meansOver(const Values& fields, int maxCount, const std::function<Point(int)>& pointOf) {
    Numbers means(fields.size() * lanes);
    const int count = forEachSample(fields, maxCount, pointOf, [&](std::span<const Data> x) {
        for (std::size_t i = 0; i < means.size(); ++i)
            means[i] += x[i / lanes][i % lanes];
    });
    for (double& mean : means)
        mean /= count;
    return means;
}

/// The number of cells along a side that are sampled. A tiling pattern has no more than its scale.
int cellsOf(const Values& model) {
    constexpr double maxCells = 256;
    const double scale = model[ModelScale]->data[0];
    return static_cast<int>(model[ModelTiles].is(1) ? std::clamp(std::round(scale), 1.0, maxCells) : maxCells);
}

/// The mean of each quantity, and then of each squared slope, if no copies overlapped. Each is that of the stamp, times
/// that of what the copies multiply it by.
Numbers sumsOfCopies(const Values& model) {
    const Value stamp = model[ModelStamp];
    const Value value = resize(stamp, stamp->width - 1);
    const Value coverage = component(stamp, stamp->width - 1);
    const auto squaredSlope = [](Value field) {
        const Value slope = differentiate(sumOfComponents(field) * (1.0 / static_cast<double>(field->width)));
        return dot(slope, slope);
    };
    const Values quantities{
        value, coverage, coverage, value * value, squaredSlope(value), squaredSlope(coverage), squaredSlope(coverage)};
    Numbers sums = meansOver(quantities, stampSamples, [&](int i) {
        // The plastic number spreads points evenly over a square.
        const auto along = [&](double stride) { return static_cast<float>(std::fmod(0.5 + i * stride, 1.0)); };
        const float octave = model[ModelVary].is(1) ? static_cast<float>(i) : 0;
        return Point{{along(0.7548776662466927), along(0.5698402909980532)}, 0, octave};
    });

    const int cells = cellsOf(model);
    const auto count = static_cast<int>(model[ModelCount]->data[0]);
    const Values factors(model.begin() + ModelFactors, model.begin() + ModelCombined);
    const Numbers weights = meansOver(factors, std::min(cells * cells * count, 4096), [&](int i) {
        const int cell = i / count;
        const int row = cell / cells;
        return Point{{static_cast<float>(cell % cells), static_cast<float>(row), static_cast<float>(i % count)}};
    });
    for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] *= weights[i / lanes * lanes] * count;
    return sums;
}

/// The mean of y, from samples of it and of an x whose true mean is known.
class ControlVariate {
public:
    void add(double x, double y) {
        ++count_;
        x_ += x;
        y_ += y;
        xx_ += x * x;
        xy_ += x * y;
    }

    double meanWhere(double meanOfX) const {
        const double variance = xx_ - x_ * x_ / count_;
        const double slope = variance > 1e-9 * xx_ ? (xy_ - x_ * y_ / count_) / variance : 1;
        return y_ / count_ + slope * (meanOfX - x_ / count_);
    }

private:
    double count_ = 0, x_ = 0, y_ = 0, xx_ = 0, xy_ = 0;
};

/// The mean of each quantity of the combined copies, and then all of sumsOfCopies().
Numbers meansOfPattern(const Values& model) {
    const Numbers sums = sumsOfCopies(model);
    const double side = cellsOf(model) / static_cast<double>(model[ModelScale]->data[0]);
    const auto pointOf = [&](int i) {
        const Data p = scatteredPoint(i, side).position;
        return Point{{p[0], p[1]}};
    };
    std::array<ControlVariate, ScatterQuantities * lanes> estimates;
    forEachSample({model.begin() + ModelCombined, model.end()}, stampSamples, pointOf, [&](std::span<const Data> x) {
        for (std::size_t i = 0; i < estimates.size(); ++i)
            estimates[i].add(x[ScatterQuantities + i / lanes][i % lanes], x[i / lanes][i % lanes]);
    });
    Numbers results;
    for (const ControlVariate& estimate : estimates)
        results.push_back(estimate.meanWhere(sums[results.size()]));
    results.insert(results.end(), sums.begin(), sums.end());
    return results;
}

/// ScatterStatistics::change.
Value changeOfStamp(const Values& model) {
    return changeAcross(model[ModelStamp], parametersOf(model[ModelStamp]), lanes, [&](Value stamp) {
        Values fixed(model.begin(), model.begin() + ModelCombined);
        fixed[ModelStamp] = stamp;
        const Numbers sums = sampleCached(sumsOfCopies, fixed);
        const double covered = std::max(sums[ScatterCoverage * lanes], 1e-12);
        return eachLane(
            [&](std::size_t lane) { return static_cast<float>(lane < 3 ? sums[lane] / covered : covered); });
    });
}

} // namespace

Values sampleScatter(const Values& fields) {
    Program& program = fields[0].program();
    Values model = fields;
    model[ModelScale] = max(sampleRootMeanSquare({fields[ModelScale]})[0], 1e-6);
    const Numbers found = sampleCached(meansOfPattern, model);
    const auto mean = [&](std::size_t quantity, std::size_t lane) { return found[quantity * lanes + lane]; };
    const auto sum = [&](std::size_t quantity) { return found[(ScatterQuantities + quantity) * lanes]; };
    const auto overlap = [&](std::size_t quantity) {
        const double kept = mean(quantity, 0) / sum(quantity);
        return kept > 0 && kept < 1 ? std::min(1 / kept - 1, 1e3) : 0;
    };

    Values results;
    for (std::size_t k = 0; k < ScatterQuantities; ++k)
        results.push_back(measuredValue(program, {mean(k, 0), mean(k, 1), mean(k, 2), mean(k, 3)}));
    for (std::size_t k = 0; k < ScatterQuantities; ++k)
        results.push_back(program.number(overlap(k)));
    for (std::size_t k = 0; k < slopeCount; ++k)
        results.push_back(program.number(sum(ScatterQuantities + k) / (1 + overlap(k))));
    results.push_back(changeOfStamp(model));
    return results;
}

} // namespace loom::ir
