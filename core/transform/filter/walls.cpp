#include "core/transform/filter/walls.h"

#include "core/analysis/evaluator.h"
#include "core/ir/loop_builder.h"
#include "core/ir/parameters.h"
#include "core/ir/space.h"

namespace loom::ir {
namespace {

/// A footprint as the walls of a split see it.
class Crossing {
public:
    Crossing(Value split, const Moments& position)
        : position_(position), perUnit_(split->operands[SplitWallsPerUnit]),
          axis_(unitVector(split.program(), split->index)), mirrors_(split->operands[SplitMirrors].is(1)) {
        const auto inCells = [&](Value vector) { return component(vector, split->index) * perUnit_; };
        across = combine(inCells(position.mean), {&position, 1}, [&](const Values& w) { return inCells(w[0]); });
        touched = named("touched", library("loom_cellsTouched", {across.mean, across.deviation()}));
        // A slanting footprint is cut along its slant, until it spans so many cells that they no longer tell where in
        // it a point lies.
        slanting = (1 - component(touched, 3)) / across.variance();
        lean_ = named("lean", covariance(position, across) * (1 - axis_) * slanting);
    }

    /// The footprint of a piece from loom_pieceInCell().
    Moments footprintOf(Value piece) const {
        const Value narrowing = 1 - axis_ + axis_ * component(piece, mirrors_ ? 3 : 2);
        const Value lost = lean_ * (1 - component(piece, 2));
        const Value centre = position_.mean + (lean_ + axis_ / perUnit_) * component(piece, 1);
        return combine(centre, std::array{position_, across}, [&](const Values& w) {
            const Value narrowed = w[0] * narrowing;
            return narrowed - lost * w[1];
        });
    }

    Moments across;
    Value touched;
    Value slanting;

private:
    const Moments& position_;
    Value perUnit_;
    Value axis_;
    bool mirrors_;
    Value lean_;
};

/// The mean and the variance.
std::array<Data, 2> measureCell(Value field, double work) {
    constexpr double budget = 3e7;
    const auto samples = static_cast<int>(std::clamp(budget / work, 256.0, 4096.0));
    // Each sample is in another copy, in case they differ, and in an even one, which is never mirrored.
    constexpr int copies = 251;
    Evaluator evaluate({field});
    std::array<double, 4> sum{};
    std::array<double, 4> squares{};
    for (int i = 0; i < samples; ++i) {
        Point point = scatteredPoint(i);
        point.position[0] += static_cast<float>(2 * (i % copies));
        const Data value = evaluate(point)[0];
        for (std::size_t lane = 0; lane < sum.size(); ++lane) {
            sum[lane] += static_cast<double>(value[lane]) / samples;
            squares[lane] += static_cast<double>(value[lane]) * value[lane] / samples;
        }
    }
    return {eachLane([&](std::size_t i) { return static_cast<float>(sum[i]); }),
            eachLane([&](std::size_t i) { return static_cast<float>(std::max(squares[i] - sum[i] * sum[i], 0.0)); })};
}

} // namespace

Moments addPieces(Value split, const Site& site, const std::function<Moments(const Site&)>& source) {
    if (site.position.sharp())
        return source(site);
    Program& program = split.program();
    const Crossing crossing(split, site.position);
    const Moments& across = crossing.across;

    LoopBuilder loop;
    const Value index = loop.carry("piece", program.constant(0));
    const Value wall = component(crossing.touched, 0) + index;
    const Value piece = named("piece", library("loom_pieceInCell", {wall, crossing.touched, across.deviation()}));
    const Value weight = component(piece, 0);
    Site within = site;
    within.position = crossing.footprintOf(piece);
    const Moments part = source(within);

    // West's updates of a weighted mean and its spread, which leave no rounding behind where there is one piece.
    const Value mean = loop.carry("mean", program.constant(0, split->width));
    const Value centre = loop.carry("centre", program.constant(0));
    const Value seen = loop.accumulate("seen", weight);
    const Value share = weight / seen;
    const Value change = part.mean - mean;
    const Value stride = component(piece, 1) - centre;
    const Value contrast = change * (loop.before(seen) * share);
    const Value nextMean = loop.update(mean, mean + change * share);
    loop.update(centre, centre + stride * share);
    const Value variance = loop.accumulate("variance", part.variance() * weight + contrast * change);

    // Across the walls, the pieces' own slopes give way to the differences between them.
    const Value slopeAcross = part.weight(0) * across.weight(0) + part.weight(1) * across.weight(1);
    const Value rise = loop.accumulate("rise", contrast * stride - slopeAcross * (weight * (1 - component(piece, 2))));
    const Values slopes{loop.accumulate("dx", part.weight(0) * weight), loop.accumulate("dy", part.weight(1) * weight)};
    const Value blur = part.blur && !part.blur.steady() ? loop.accumulate("blur", part.blur * weight) : Value();
    const Value next = loop.update(index, index + 1);
    loop.close(named("done", reached(next, component(crossing.touched, 1), program.constant(mostPieces))), mostPieces);

    Moments total{loop.last(nextMean), {}, blur ? loop.last(blur) : part.blur};
    for (std::size_t axis = 0; axis < pixelAxes; ++axis)
        total.addTerm(axis, loop.last(slopes[axis]) + loop.last(rise) * (across.weight(axis) * crossing.slanting));
    total.addUnresolved(max(loop.last(variance) - total.variance(), 0));
    return total;
}

Value blurOfCells(Value averaged, Value rowsDiffer, const Moments& position) {
    const Value variance = position.variance();
    const Value flat = min(component(variance, 0), component(variance, 1));
    // A flat pixel in a solid never spans all three axes, so the middle one of them decides.
    const Value least =
        averaged->index == 2
            ? flat
            : max(flat, min(max(component(variance, 0), component(variance, 1)), component(variance, 2)));
    return named("blur", library("loom_cellBlur", {least, component(variance, 1), rowsDiffer}));
}

Moments mixture(const Moments& near, const Moments& far, Value kept) {
    Moments result{mix(far.mean, near.mean, kept)};
    Value resolved = near.mean.program().constant(0);
    for (std::size_t axis = 0; axis < pixelAxes; ++axis) {
        result.addTerm(axis, near.weight(axis) * kept);
        resolved = resolved + square(near.weight(axis));
    }
    const Value between = (resolved + square(near.mean - far.mean)) * (kept * (1 - kept));
    result.addUnresolved(mix(far.variance(), near.unresolvedVariance(), kept) + between);
    return result;
}

Moments averageOfCell(Value field, double work) {
    ValueMap<std::array<Data, 2>> known;
    const auto moment = [&](std::size_t which) {
        const auto measure = [&](Value plain) {
            if (!known.contains(plain))
                known[plain] = measureCell(plain, work);
            return known[plain][which];
        };
        // Where exposed parameters go past what was measured, it returns to its saved value.
        const Data saved = measure(withParameters(field, [](Value parameter) { return parameter->data; }));
        const Value home = field.program().number(saved, field->width);
        const auto change = [&](Value plain) {
            return eachLane([&](std::size_t lane) { return measure(plain)[lane] - saved[lane]; });
        };
        return home + measureAcross(field, parametersOf(field), field->width, Extrapolation::Fade, change);
    };
    Moments average{moment(0)};
    average.addUnresolved(max(moment(1), 0));
    return average;
}

} // namespace loom::ir
