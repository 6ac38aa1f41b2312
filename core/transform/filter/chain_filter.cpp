#include "core/ir/loop_builder.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"
#include "core/transform/filter/chains.h"

#include <numbers>

namespace loom::ir {
namespace {

/// A function's expectation under a Gaussian, with its expected slope and the expectation of its square.
struct Expectation {
    Value mean;
    Value slope;
    Value meanSquare;
    Value maxResidual; ///< A ceiling on the deviation that the slope leaves unexplained.
};

Expectation blend(const Expectation& a, const Expectation& b, Value fraction) {
    return {mix(a.mean, b.mean, fraction), mix(a.slope, b.slope, fraction), mix(a.meanSquare, b.meanSquare, fraction),
            mix(a.maxResidual, b.maxResidual, fraction)};
}

/// A knot of a function, and the same knot of its square.
struct KnotValues {
    Value at;
    Value margin;
    Value bend;
    Value jump;
    Value squaredBend;
    Value squaredJump;
};

/// A knot takes a row for its place and margin, and one for each component of the function.
std::vector<Data> rowsOf(const KnotFit& fit, Width width) {
    std::vector<Data> rows;
    for (std::size_t i = 0; i < fit.value.knots.size(); ++i) {
        const Knot& knot = fit.value.knots[i];
        const Knot& squared = fit.squared.knots[i];
        rows.push_back({knot.at, knot.margin});
        for (std::size_t lane = 0; lane < width; ++lane)
            rows.push_back({knot.bend[lane], knot.jump[lane], squared.bend[lane], squared.jump[lane]});
    }
    return rows;
}

KnotValues knotInRows(const Table& table, Value index, Width width) {
    const Value first = index * static_cast<double>(width + 1);
    const Value place = table[first];
    const auto column = [&](std::size_t which) {
        Values lanes;
        for (std::size_t lane = 0; lane < width; ++lane)
            lanes.push_back(component(table[first + static_cast<double>(lane + 1)], which));
        return construct(lanes);
    };
    return {component(place, 0), component(place, 1), column(0), column(1), column(2), column(3)};
}

/// What blurring does to the knots so far.
struct Blurring {
    Expectation change;
    Value nudged; ///< The input, moved clear of their jumps.
};

class ChainFilter {
public:
    ChainFilter(Value last, const Chain& chain, const Moments& input)
        : program_(last.program()), last_(last), chain_(chain), periodic_(chain.kind == Chain::Kind::Cycle),
          x_(periodic_ ? named("phase", fract(input.mean)) : input.mean), deviation_(input.deviation()) {}

    /// The exact function, plus what blurring does to each knot. Knots leave it untouched as the footprint vanishes.
    Expectation byKnots() const {
        const Value zero = program_.constant(0, last_->width);
        Blurring sum{{zero, periodic_ ? zero : number(chain_.fit.value.firstSlope), zero, zero}, x_};
        if (chain_.table) {
            sum = addTable(sum, *chain_.table);
        } else {
            for (std::size_t i = 0; i < chain_.fit.value.knots.size(); ++i)
                sum = addKnot(sum, valuesOf(chain_.fit.value.knots[i], chain_.fit.squared.knots[i]), x_, deviation_);
        }
        const auto& [change, nudged] = sum;
        const Value exact = named("exact", substitute(last_, chain_.input, nudged));
        return {exact + change.mean, change.slope, square(exact) + change.meanSquare, change.maxResidual};
    }

    Expectation byHarmonics() const {
        const PiecewiseFit& value = chain_.fit.value;
        const PiecewiseFit& squared = chain_.fit.squared;
        Expectation sum{number(value.mean), program_.constant(0), number(squared.mean)};
        const Value first = named("harmonic", library("loom_firstHarmonic", {x_, deviation_}));
        Value wave = first;
        for (std::size_t i = 0; i < value.harmonics.size(); ++i) {
            const Value cosine = component(wave, 0);
            const Value sine = component(wave, 1);
            const Value a = number(value.harmonics[i].cosine);
            const Value b = number(value.harmonics[i].sine);
            sum.mean = sum.mean + a * cosine + b * sine;
            sum.slope = sum.slope + (b * cosine - a * sine) * (2 * std::numbers::pi * static_cast<double>(i + 1));
            sum.meanSquare = sum.meanSquare + number(squared.harmonics[i].cosine) * cosine +
                             number(squared.harmonics[i].sine) * sine;
            wave = named("harmonic", library("loom_nextHarmonic", {wave, first}));
        }
        sum.maxResidual = sqrt(sum.meanSquare);
        return sum;
    }

    Expectation expectation() const {
        // Between these deviations the knots still hold, and the harmonics that are left out have faded.
        constexpr double knotsUntil = 0.11;
        constexpr double harmonicsFrom = 0.15;
        return periodic_ ? blend(byKnots(), byHarmonics(), linearstep(knotsUntil, harmonicsFrom, deviation_))
                         : byKnots();
    }

private:
    Value number(const Data& data) const { return program_.number(data, last_->width); }

    KnotValues valuesOf(const Knot& knot, const Knot& squared) const {
        return {program_.number(knot.at), program_.number(knot.margin), number(knot.bend),
                number(knot.jump),        number(squared.bend),         number(squared.jump)};
    }

    /// A periodic function only counts the nearest copy of each knot, which holds while the blur reaches under half a
    /// period.
    Blurring addKnot(Blurring sum, const KnotValues& knot, Value x, Value deviation) const {
        const Value offset = x - knot.at;
        const Value distance = periodic_ ? library("loom_nearestCopy", {offset}) : offset;
        const Value blurred = named("knot", library("loom_blurredKnot", {distance, deviation}));
        const Value bend = knot.bend;
        const Value jump = knot.jump;
        const Value lift = component(blurred, 0);
        const Value shift = component(blurred, 1);
        const Value passed = step(0, distance) + shift;
        const Value density = component(blurred, 2);
        Expectation& change = sum.change;
        change.mean = change.mean + bend * lift + jump * shift;
        change.meanSquare = change.meanSquare + knot.squaredBend * lift + knot.squaredJump * shift;
        change.slope = change.slope + (periodic_ ? bend * (passed - distance - 0.5) + jump * (density - 1)
                                                 : bend * passed + jump * density);
        change.maxResidual = change.maxResidual + (abs(bend) * deviation + abs(jump)) * component(blurred, 3);
        if (!knot.margin.is(0))
            sum.nudged = sum.nudged + library("loom_stepAside", {distance, min(knot.margin, deviation)});
        return sum;
    }

    /// The loop is a function of its own, since the chain may stand in another loop.
    Blurring addTable(const Blurring& start, const Table& table) const {
        Region function{.variables = {program_.variable(1, "x"), program_.variable(1, "deviation")},
                        .resultRoles = {"mean", "slope", "meanSquare", "maxResidual", "nudge"}};
        LoopBuilder loop;
        const Value index = loop.carry("index", program_.constant(0));
        const Value zero = program_.constant(0, last_->width);
        const auto [change, nudge] =
            addKnot({{zero, zero, zero, zero}, program_.constant(0)}, knotInRows(table, index, last_->width),
                    function.variables[0], function.variables[1]);
        Values totals;
        for (const Value amount : {change.mean, change.slope, change.meanSquare, change.maxResidual, nudge})
            totals.push_back(loop.accumulate(function.resultRoles[totals.size()], amount));
        const Value count = program_.number(static_cast<double>(chain_.knotsInUse));
        loop.close(named("done", atLeast(loop.update(index, index + 1), count)), count->data[0]);
        for (const Value total : totals)
            function.results.push_back(loop.last(total));
        const Values sum = call(program_, program_.addRegion(std::move(function)), {x_, deviation_});
        return {{sum[0], start.change.slope + sum[1], sum[2], sum[3]}, start.nudged + sum[4]};
    }

    Program& program_;
    Value last_;
    const Chain& chain_;
    bool periodic_;
    Value x_;
    Value deviation_;
};

/// The means of equally likely slices of the unit Gaussian, above zero, and scaled to keep its variance.
constexpr std::array sliceMeans{0.1066, 0.3246, 0.5590, 0.8286, 1.1776, 1.8702};

/// Averages the function over twelve equally likely slices of its input's distribution. For a periodic function, a wide
/// distribution turns into even steps over one period, and then stops following the mean.
Moments filterBySlices(Value last, const Chain& chain, const Moments& input) {
    constexpr double count = 2 * sliceMeans.size();
    const Value deviation = input.deviation();
    const Value zero = last.program().constant(0);
    const bool periodic = chain.kind == Chain::Kind::Cycle;
    const Value even = periodic ? linearstep(0.2, 0.42, deviation) : zero;
    const Value centre = periodic ? fract(input.mean) * linearstep(0.6, 0.42, deviation) : input.mean;
    const Value width = periodic ? min(deviation, 0.29) * (1 - even) : deviation;
    Value sum = zero;
    Value moment = zero;
    Value energy = zero;
    for (std::size_t i = 0; i < sliceMeans.size(); ++i) {
        const Value offset = width * sliceMeans[i] + even * ((static_cast<double>(i) + 0.5) / count);
        const Value above = named("slice", substitute(last, chain.input, centre + offset));
        const Value below = named("slice", substitute(last, chain.input, centre - offset));
        sum = sum + (above + below);
        moment = moment + (above - below) * sliceMeans[i];
        energy = energy + (square(above) + square(below));
    }
    const Value mean = sum * (1 / count);
    const Value explained = moment * ((1 - even) * (1 / count));
    // Rounding must not pass for variation where there is no footprint.
    const Value residual = max(energy * (1 / count) - square(mean) * 1.000002 - square(explained), 0);
    return respond(input, mean, explained / deviation, residual);
}

/// Any function of a mask is linear in it.
Moments filterMask(Value last, const Chain& chain, const Moments& mask) {
    Program& program = last.program();
    const Moments off{substitute(last, chain.input, program.constant(0))};
    const Moments on{substitute(last, chain.input, program.constant(1))};
    return off + (on - off) * mask;
}

} // namespace

void loopOverKnots(ValueMap<Chain>& chains) {
    for (auto& [last, chain] : chains) {
        if (!chain.fit.value.knots.empty())
            chain.table.emplace(last.program(), rowsOf(chain.fit, last->width));
    }
}

Moments filterChain(Value last, const Chain& chain, const Moments& input, const Moments& stepwise) {
    if (chain.kind == Chain::Kind::Mask)
        return filterMask(last, chain, input);
    if (chain.sampled)
        return filterBySlices(last, chain, input);
    const Expectation expected = ChainFilter(last, chain, input).expectation();
    const Value unexplained = expected.meanSquare - square(expected.mean) - square(expected.slope) * input.variance();
    Moments result = respond(input, expected.mean, expected.slope, clamp(unexplained, 0, square(expected.maxResidual)));
    if (last.program().editable()) {
        const Value faithful = less(0, last.program().number(chain.fit.faithful ? 1 : 0));
        result = combine(select(faithful, result.mean, stepwise.mean), std::array{result, stepwise},
                         [&](const Values& w) { return select(faithful, w[0], w[1]); });
    }
    return result;
}

} // namespace loom::ir
