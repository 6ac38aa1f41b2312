#include "core/ir/loop_builder.h"
#include "core/ir/space.h"
#include "core/ir/structural.h"

namespace loom::ir {
namespace {

/// Instruction::index is the axis that the boundaries stand across.
enum SplitOperand : std::uint8_t { SplitSource, SplitBoundariesPerUnit, SplitMirrors };

/// The most pieces that a footprint is cut into: see loom_cellsTouched().
constexpr double maxPieces = 3;

/// A footprint, in terms of the cell boundaries that it may cross.
class Crossing {
public:
    Crossing(Value split, const Moments& position)
        : position_(position), perUnit_(split->operands[SplitBoundariesPerUnit]),
          axis_(unitVector(split.program(), split->index)), mirrors_(split->operands[SplitMirrors].is(1)) {
        const auto inCells = [&](Value vector) { return component(vector, split->index) * perUnit_; };
        across = combine(inCells(position.mean), {&position, 1}, [&](const Values& w) { return inCells(w[0]); });
        touched = named("touched", library("loom_cellsTouched", {across.mean, across.deviation()}));
        // A slanted footprint is cut along its slant, since the cell then tells where in the footprint a point lies.
        // That stops once it spans many cells.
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

/// Cuts the footprint at the cell boundaries, and loops over the pieces. Each is a Gaussian with the centre and the
/// spread of the part that it stands for, so away from the boundaries there is one piece: the footprint itself.
Moments addPieces(Value split, const EvalContext& context, const std::function<Moments(const EvalContext&)>& source) {
    if (context.position.isPoint())
        return source(context);
    Program& program = split.program();
    const Crossing crossing(split, context.position);
    const Moments& across = crossing.across;

    LoopBuilder loop;
    const Value index = loop.carry("piece", program.constant(0));
    const Value boundary = component(crossing.touched, 0) + index;
    const Value piece = named("piece", library("loom_pieceInCell", {boundary, crossing.touched, across.deviation()}));
    const Value weight = component(piece, 0);
    EvalContext within = context;
    within.position = crossing.footprintOf(piece);
    const Moments part = source(within);

    // West's running updates of a weighted mean and variance, which add no rounding error where there is one piece.
    const Value mean = loop.carry("mean", program.constant(0, split->width));
    const Value centre = loop.carry("centre", program.constant(0));
    const Value seen = loop.accumulate("seen", weight);
    const Value fraction = weight / seen;
    const Value change = part.mean - mean;
    const Value stride = component(piece, 1) - centre;
    const Value contrast = change * (loop.before(seen) * fraction);
    const Value nextMean = loop.update(mean, mean + change * fraction);
    loop.update(centre, centre + stride * fraction);
    const Value variance = loop.accumulate("variance", part.variance() * weight + contrast * change);

    // Across the boundaries, the slope comes from the differences between the pieces, and less from their own slopes.
    const Value slopeAcross = part.weight(0) * across.weight(0) + part.weight(1) * across.weight(1);
    const Value rise = loop.accumulate("rise", contrast * stride - slopeAcross * (weight * (1 - component(piece, 2))));
    const Values slopes{loop.accumulate("dx", part.weight(0) * weight), loop.accumulate("dy", part.weight(1) * weight)};
    const Value minification =
        part.minification && !part.minification.known() ? loop.accumulate("blur", part.minification * weight) : Value();
    const Value next = loop.update(index, index + 1);
    loop.close(named("done", reached(next, component(crossing.touched, 1), program.constant(maxPieces))), maxPieces);

    Moments total{loop.last(nextMean), {}, minification ? loop.last(minification) : part.minification};
    for (std::size_t axis = 0; axis < pixelAxes; ++axis)
        total.addTerm(axis, loop.last(slopes[axis]) + loop.last(rise) * (across.weight(axis) * crossing.slanting));
    total.addUnresolved(max(loop.last(variance) - total.variance(), 0));
    return total;
}

class SplitRules final : public SourceInPlace {
public:
    double evaluations(Value /*self*/, FieldRanges& /*ranges*/) const override { return maxPieces; }

    std::vector<Moments> filter(Value self, std::span<const Moments> /*settings*/, const EvalContext& context,
                                SourceFilter& filter) const override {
        return {addPieces(self, context,
                          [&](const EvalContext& piece) { return filter.source(self->operands[SplitSource], piece); })};
    }

    FilterExplanation explanation() const override {
        return {5, "A pixel that lies across a fold is cut there, and each piece is filtered on its own side."};
    }
};

constexpr SplitRules splitRules;

} // namespace

const Op splitOp{
    .code = Opcode::Split, .opClass = OpClass::Opaque, .simplify = uniformSource, .structural = &splitRules};

Value splitAtBoundaries(Value source, std::size_t axis, Boundary boundary, double boundariesPerUnit) {
    const Values operands = resolve({source, boundariesPerUnit, boundary == Boundary::Mirror ? 1.0 : 0.0});
    return source.program().make(splitOp, operands, source->width, axis);
}

} // namespace loom::ir
