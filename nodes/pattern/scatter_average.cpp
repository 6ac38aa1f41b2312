#include "core/ir/deferred.h"
#include "nodes/pattern/scatter_copies.h"

#include <utility>

namespace loom {
namespace {

using ir::Value;

/// In the order of ir::ScatterQuantity.
ir::Values quantitiesOf(const Marks& marks) {
    return {marks.value, marks.coverage, marks.random, marks.value * marks.value};
}

/// ir::ScatterModel::factors: the marks of a stamp that is 1 all over, with the position standing for a copy's place.
ir::Values factorsOf(Lowering& in, Copies copies) {
    copies.stamp = in.program().constant(1, 2);
    const Marks marks = copies.marksOf(in.position(), in.program().constant(0, 2));
    ir::Values factors = quantitiesOf(marks);
    for (Value& factor : factors)
        factor = factor * ir::square(copies.sizeOf(in.position()));
    // A larger copy has gentler slopes over a larger area, so its size cancels.
    factors.insert(factors.end(), {ir::square(marks.value), marks.coverage, ir::square(marks.random)});
    return factors;
}

/// ir::ScatterModel::combined.
ir::Values combinedOf(const Copies& copies) {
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
    return fields;
}

} // namespace

std::array<ir::Average, 3> averagesOf(Lowering& in, Copies copies) {
    ir::Program& program = in.program();
    // Settings that vary are measured at one value. `crowding` is how much more the copies cover here than there.
    Value crowding = program.constant(1);
    if (!copies.density.known()) {
        crowding = ir::atPixelCentre(copies.density) * 2;
        copies.density = program.constant(0.5);
    }
    if (!copies.size.known()) {
        const Value usual = ir::max(ir::measureRootMeanSquare(copies.size), 0.05);
        crowding = crowding * ir::square(ir::atPixelCentre(copies.size) / usual);
        copies.size = usual;
    }
    const Value strength = ir::atPixelCentre(std::exchange(copies.value, program.constant(1)));
    const ir::ScatterStatistics measured = ir::measureScatter(
        {copies.stamp, copies.count, copies.scale, copies.vary, in.tiles(), factorsOf(in, copies), combinedOf(copies)});

    const ir::Width channels = copies.stamp->width - 1;
    const Value tint = ir::resize(measured.change, channels) * strength;
    crowding = crowding * ir::component(measured.change, 3);
    // With few copies a mean grows in proportion to them, and overlaps slow that growth.
    const auto grown = [&](ir::ScatterQuantity quantity, ir::Width width) {
        const Value lost = measured.overlaps[quantity];
        return ir::resize(measured.means[quantity], width) * (crowding * (lost + 1) / (crowding * lost + 1));
    };
    const auto slopes = [&](ir::ScatterQuantity quantity) {
        return measured.meanSquareSlopes[quantity] * crowding * ir::square(ir::atPixelCentre(copies.scale));
    };
    const Value value = grown(ir::ScatterValue, channels);
    const Value coverage = ir::clamp(grown(ir::ScatterCoverage, 1), 0, 1);
    const Value random = ir::clamp(grown(ir::ScatterRandom, 1), 0, 1);
    const Value variance = ir::max(grown(ir::ScatterSquare, channels) - value * value, 0);
    return {{{value * tint, variance * ir::square(tint),
              ir::slopeVarianceInPlane(slopes(ir::ScatterValue) * ir::square(strength))},
             {coverage, coverage * (1 - coverage), ir::slopeVarianceInPlane(slopes(ir::ScatterCoverage))},
             {random, ir::max(random * (2.0 / 3 - random), 0), ir::slopeVarianceInPlane(slopes(ir::ScatterRandom))}}};
}

} // namespace loom
