#include "core/ir/evaluator.h"
#include "core/passes/cost.h"
#include "core/passes/gradient.h"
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
    Sampler(const ir::Values& fields, const ir::Values& parameters, int most) {
        constexpr double budget = 3e6;
        constexpr double fewest = 32;
        const ir::Values plain = ir::withoutHints(fields);
        ir::Ranges ranges;
        count = static_cast<int>(std::clamp<double>(budget / (ir::Costs(ranges)(plain).work + 1), fewest, most));
        evaluate = ir::Evaluator(plain, parameters);
    }

    int count = 0;
    ir::Evaluator evaluate{{}};
};

/// The means of the quantities over a cell, and then that of the squared slope of each mark, if no copies overlapped.
std::vector<Lanes> sumsOfCopies(Lowering& in, const Copies& copies, double cells) {
    ir::Program& program = in.program();
    const Value place = program.variable(3, "place");
    const Marks marks = copies.marksOf(place, ir::resize(in.position(), 2));
    ir::Values fields = quantitiesOf(marks);
    for (Value& field : fields)
        field = field * ir::square(copies.sizeOf(place));
    for (const Value mark : {marks.value, marks.coverage, marks.random}) {
        const Value slope = ir::gradient(ir::sumOfComponents(mark) * (1.0 / static_cast<double>(mark->width)));
        fields.push_back(ir::dot(slope, slope));
    }

    Sampler sampler(fields, {place}, 2584);
    const double count = copies.count->data[0];
    std::vector<Lanes> sums(fields.size());
    for (int i = 0; i < sampler.count; ++i) {
        const ir::Data unit = ir::scatteredPoint(i).position;
        const auto copy = static_cast<double>(static_cast<long>(unit[2] * cells * cells * count));
        const ir::Data where{static_cast<float>(std::fmod(copy, cells)),
                             static_cast<float>(std::fmod(std::floor(copy / cells), cells)),
                             static_cast<float>(std::floor(copy / (cells * cells)))};
        const std::span<const ir::Data> x = sampler.evaluate({{unit[0] - 0.5F, unit[1] - 0.5F}}, {&where, 1});
        for (std::size_t k = 0; k < sums.size(); ++k)
            sums[k] =
                ir::eachLane([&](std::size_t lane) { return sums[k][lane] + x[k][lane] * count / sampler.count; });
    }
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

    Sampler sampler(fields, {}, 1024);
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
    if (!copies.density.steady()) {
        crowding = ir::frozen(copies.density) * 2;
        copies.density = program.constant(0.5);
    }
    if (!copies.size.steady()) {
        const double usual = std::max(usualValue(copies.size), 0.05);
        crowding = crowding * ir::square(ir::frozen(copies.size) * in.number(1 / usual));
        copies.size = program.constant(usual);
    }
    const Value strength = ir::frozen(std::exchange(copies.value, program.constant(1)));

    constexpr double mostCells = 256;
    const double scale = std::max(usualValue(copies.scale), 1e-6);
    const double cells = in.tiles() ? std::clamp(std::round(scale), 1.0, mostCells) : mostCells;
    const std::vector<Lanes> sums = sumsOfCopies(in, copies, cells);
    const std::vector<Lanes> means = meansOfPattern(copies, sums, cells / scale);
    program.setOrigin(origin);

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
               ir::square(ir::frozen(copies.scale));
    };
    const ir::Width width = copies.stamp->width - 1;
    const Value value = grown(OfValue, width);
    const Value coverage = ir::clamp(grown(OfCoverage, 1), 0, 1);
    const Value random = ir::clamp(grown(OfRandom, 1), 0, 1);
    const Value variance = ir::max(grown(OfSquare, width) - value * value, 0);
    return {{{value * strength, variance * ir::square(strength), slopes(OfValue) * ir::square(strength)},
             {coverage, coverage * (1 - coverage), slopes(OfCoverage)},
             {random, ir::max(random * (2.0 / 3 - random), 0), slopes(OfRandom)}}};
}

} // namespace loom
