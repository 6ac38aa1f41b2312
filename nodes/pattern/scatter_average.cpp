#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/parameters.h"
#include "core/transform/gradient.h"
#include "nodes/pattern/scatter_copies.h"

#include <utility>

// Sampling the whole pattern is slow and noisy, and sampling single stamps is quick and nearly exact. So the stamps
// give what the copies would add up to, and the pattern is only asked what their overlaps change.
namespace loom {
namespace {

using ir::Value;
using Lanes = std::array<double, 4>;

enum Quantity : std::uint8_t { OfValue, OfCoverage, OfRandom, OfSquare, QuantityCount };

ir::Values quantitiesOf(const Marks& marks) {
    return {marks.value, marks.coverage, marks.random, marks.value * marks.value};
}

/// Runs `fields` at as many points as one compile can afford, up to `most`.
class Sampler {
public:
    Sampler(const ir::Values& fields, int most) {
        constexpr double budget = 1e7; // A fold counts for its most turns, and takes about a third of them.
        constexpr double fewest = 32;
        const ir::Values plain = ir::withoutHints(fields);
        ir::Ranges ranges;
        count = static_cast<int>(
            std::clamp<double>(budget / (ir::Costs(ranges)(plain).work + 1), std::min<double>(fewest, most), most));
        evaluate = ir::Evaluator(plain);
    }

    int count = 0;
    ir::Evaluator evaluate{{}};
};

/// The mean of each field. `at` gives the point for a sample's number.
std::vector<Lanes> meansOf(const ir::Values& fields, int most, const std::function<ir::Point(int)>& at) {
    Sampler sampler(fields, most);
    std::vector<Lanes> means(fields.size());
    for (int i = 0; i < sampler.count; ++i) {
        const std::span<const ir::Data> x = sampler.evaluate(at(i));
        for (std::size_t k = 0; k < means.size(); ++k)
            means[k] = ir::eachLane(
                [&](std::size_t lane) { return means[k][lane] + x[k][lane] / static_cast<double>(sampler.count); });
    }
    return means;
}

/// The means of the quantities over a cell, and then that of the squared slope of each mark, if no copies overlapped.
/// Each is that of the stamp, times that of what the copies multiply it by.
std::vector<Lanes> sumsOfCopies(Lowering& in, Copies copies, int cells) {
    const auto squaredSlope = [](Value mark) {
        const Value slope = ir::gradient(meanOfComponents(mark));
        return ir::dot(slope, slope);
    };
    const Marks drawn = marksOfStamp(copies.stamp);
    ir::Values fields = quantitiesOf(drawn);
    fields.insert(fields.end(),
                  {squaredSlope(drawn.value), squaredSlope(drawn.coverage), squaredSlope(drawn.coverage)});
    std::vector<Lanes> sums = meansOf(fields, 1597, [&](int i) {
        // The plastic number spreads points evenly over a square.
        const auto along = [&](double stride) { return static_cast<float>(std::fmod(0.5 + i * stride, 1.0)); };
        return ir::Point{
            {along(0.7548776662466927), along(0.5698402909980532)}, 0, copies.vary ? static_cast<float>(i) : 0};
    });

    // The position stands for a copy's place.
    copies.stamp = in.program().constant(1, 2);
    const Marks factors = copies.marksOf(in.position(), in.program().constant(0, 2));
    fields = quantitiesOf(factors);
    for (Value& field : fields)
        field = field * ir::square(copies.sizeOf(in.position()));
    fields.insert(fields.end(), {ir::square(factors.value), factors.coverage, ir::square(factors.random)});
    const auto count = static_cast<int>(copies.count->data[0]);
    const std::vector<Lanes> weights = meansOf(fields, std::min(cells * cells * count, 4096), [&](int i) {
        const int cell = i / count;
        const int row = cell / cells;
        return ir::Point{{static_cast<float>(cell % cells), static_cast<float>(row), static_cast<float>(i % count)}};
    });
    for (std::size_t k = 0; k < sums.size(); ++k)
        sums[k] = ir::eachLane([&](std::size_t lane) { return sums[k][lane] * weights[k][0] * count; });
    return sums;
}

/// The mean of y, from samples of it and of an x whose true mean is known.
class Regression {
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

/// The means of the quantities of the combined copies.
std::vector<Lanes> meansOfPattern(const Copies& copies, const std::vector<Lanes>& sums, double side) {
    auto [fold, place] = copies.visit();
    const Marks all = copies.combine(fold, place);
    ir::Values totals;
    for (const Value quantity : quantitiesOf(copies.marksOf(place, copies.inStamp(place)))) {
        totals.push_back(fold.carry(quantity->width, "total"));
        fold.update(totals.back(), totals.back() + quantity);
    }
    ir::Values fields = quantitiesOf({fold.last(all.value), fold.last(all.coverage), fold.last(all.random)});
    for (const Value total : totals)
        fields.push_back(fold.last(total));

    Sampler sampler(fields, 1597);
    std::array<std::array<Regression, 4>, QuantityCount> regressions;
    for (int i = 0; i < sampler.count; ++i) {
        const ir::Data p = ir::scatteredPoint(i, side).position;
        const std::span<const ir::Data> x = sampler.evaluate({{p[0], p[1]}});
        for (std::size_t k = 0; k < QuantityCount; ++k) {
            for (std::size_t lane = 0; lane < 4; ++lane)
                regressions[k][lane].add(x[QuantityCount + k][lane], x[k][lane]);
        }
    }
    std::vector<Lanes> means;
    for (std::size_t k = 0; k < QuantityCount; ++k)
        means.push_back(ir::eachLane([&](std::size_t lane) { return regressions[k][lane].meanWhere(sums[k][lane]); }));
    return means;
}

/// The root of a field's mean square over the unit square.
double usualValue(Value field) {
    constexpr int samples = 64;
    ir::Evaluator evaluate({field});
    double squares = 0;
    for (int i = 0; i < samples; ++i) {
        const ir::Data p = ir::scatteredPoint(i).position;
        squares += std::pow(evaluate({{p[0], p[1]}})[0][0], 2);
    }
    return std::sqrt(squares / samples);
}

} // namespace

std::array<ir::Average, 3> averagesOf(Lowering& in, Copies copies) {
    ir::Program& program = in.program();
    const std::size_t origin = program.origin();

    // Settings that vary are measured at one value. `crowding` is how much more the copies cover here than there.
    Value crowding = program.constant(1);
    if (!copies.density.known()) {
        crowding = ir::atPixelCentre(copies.density) * 2;
        copies.density = program.constant(0.5);
    }
    if (!copies.size.known()) {
        const double usual = std::max(usualValue(copies.size), 0.05);
        crowding = crowding * ir::square(ir::atPixelCentre(copies.size) * in.number(1 / usual));
        copies.size = program.constant(usual);
    }
    const Value strength = ir::atPixelCentre(std::exchange(copies.value, program.constant(1)));

    constexpr double maxCells = 256;
    const double scale = std::max(usualValue(copies.scale), 1e-6);
    const auto cells = static_cast<int>(in.tiles() ? std::clamp(std::round(scale), 1.0, maxCells) : maxCells);
    const std::vector<Lanes> sums = sumsOfCopies(in, copies, cells);
    const std::vector<Lanes> means = meansOfPattern(copies, sums, cells / scale);

    // The parameters of an export may change what a stamp covers, and its colour.
    const ir::Width channels = copies.stamp->width - 1;
    const Value change = ir::changeAcross(copies.stamp, ir::parametersOf(copies.stamp), 4, [&](Value stamp) {
        Copies fixed = copies;
        fixed.stamp = stamp;
        const std::vector<Lanes> found = sumsOfCopies(in, fixed, cells);
        const double covered = std::max(found[OfCoverage][0], 1e-12);
        return ir::eachLane(
            [&](std::size_t lane) { return static_cast<float>(lane < 3 ? found[OfValue][lane] / covered : covered); });
    });
    program.setOrigin(origin);
    const Value tint = ir::resize(change, channels) * strength;
    crowding = crowding * ir::component(change, 3);

    const auto overlap = [&](std::size_t k) {
        const double kept = means[k][0] / sums[k][0];
        return kept > 0 && kept < 1 ? std::min(1 / kept - 1, 1e3) : 0;
    };
    // Overlaps slow the growth of a mean, from its slope where there are none.
    const auto grown = [&](std::size_t k, ir::Width width) {
        const Value measured =
            program.number(ir::eachLane([&](std::size_t lane) { return static_cast<float>(means[k][lane]); }), width);
        const Value lost = in.number(overlap(k));
        return crowding.is(1) ? measured : measured * (crowding * (lost + 1) / (crowding * lost + 1));
    };
    const auto slopes = [&](std::size_t k) {
        return in.number(sums[QuantityCount + k][0] / (1 + overlap(k))) * crowding *
               ir::square(ir::atPixelCentre(copies.scale));
    };
    const Value value = grown(OfValue, channels);
    const Value coverage = ir::clamp(grown(OfCoverage, 1), 0, 1);
    const Value random = ir::clamp(grown(OfRandom, 1), 0, 1);
    const Value variance = ir::max(grown(OfSquare, channels) - value * value, 0);
    return {{{value * tint, variance * ir::square(tint), slopes(OfValue) * ir::square(strength)},
             {coverage, coverage * (1 - coverage), slopes(OfCoverage)},
             {random, ir::max(random * (2.0 / 3 - random), 0), slopes(OfRandom)}}};
}

} // namespace loom
