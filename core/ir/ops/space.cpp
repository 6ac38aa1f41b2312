#include "core/ir/space.h"

#include "core/ir/cells.h"
#include "core/ir/library.h"
#include "core/ir/moments.h"

#include <numbers>

namespace loom::ir {
namespace {

Range rangeOfSource(const Instruction& /*self*/, std::span<const Range> x) {
    return x[0];
}

Value steadySource(const Instruction& self) {
    return self.operands[0].invariant() ? self.operands[0] : Value();
}

/// The derivatives of fromPolar() by its two operands.
Values polarSlopes(Value turns, Value distance) {
    const Value direction = fromPolar(turns, turns.program().constant(1));
    const Value across = construct({-component(direction, 1), component(direction, 0)});
    return {across * (distance * (2 * std::numbers::pi)), direction};
}

const Op fromPolarOp{
    .name = "loom_fromPolar",
    .shape = Shape::Pattern,
    .evaluate = evaluateLibraryCall,
    .range = [](const Instruction&, std::span<const Range> x) { return splat(hull(x[1][0], -x[1][0])); },
    .partial = [](Value self,
                  std::size_t operand) { return polarSlopes(self->operands[0], self->operands[1]).at(operand); },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Values slopes = polarSlopes(x[0].mean, x[1].mean);
            return combine(slopes[1] * x[1].mean, x, [&](const Values& w) {
                const Value round = slopes[0] * w[0];
                return round + slopes[1] * w[1];
            });
        },
};

const Op detailOp{
    .name = "detail",
    .glsl = "$0 - $1",
    .binding = Binding::Sum,
    .shape = Shape::Linear,
    .evaluate = [](const Instruction& self, std::span<const Data> x) { return ops::subtract.evaluate(self, x); },
    .range = [](const Instruction& self, std::span<const Range> x) { return ops::subtract.range(self, x); },
    .partial = [](Value self, std::size_t operand) { return ops::subtract.partial(self, operand); },
    .filter =
        [](Value, std::span<const Moments> x) {
            Moments result = x[0] - x[1];
            std::erase_if(result.terms, [](const Term& term) { return term.source >= pixelAxes; });
            const Value hidden = sqrt(x[0].unresolvedVariance());
            result.addUnresolved(square(hidden - sqrt(x[1].unresolvedVariance())));
            return result;
        },
};

} // namespace

const Op ops::normal{
    .name = "normal",
    .shape = Shape::Structural,
    .range =
        [](const Instruction&, std::span<const Range>) {
            return splat(Interval{-1, 1});
        },
};

const Op ops::split{.name = "split", .shape = Shape::Structural, .simplify = steadySource, .range = rangeOfSource};
const Op ops::averaged{.name = "averaged", .shape = Shape::Pattern, .simplify = steadySource, .range = rangeOfSource};
const Op ops::blur{.name = "blur", .shape = Shape::Structural, .range = rangeOfSource};

Value surfaceNormal(Program& program) {
    return program.make(ops::normal, {}, 3);
}

Value cellIndex(Value coordinate) {
    return floor(frozen(coordinate));
}

Value fromPolar(Value turns, Value distance) {
    return turns.program().make(fromPolarOp, {turns, distance}, 2);
}

Value splitAtWalls(Value source, std::size_t axis, Wall wall, double wallsPerUnit) {
    const Values operands = resolve({source, wallsPerUnit, wall == Wall::Mirror ? 1.0 : 0.0});
    return source.program().make(ops::split, operands, source->width, axis);
}

Value averagedOverCells(Value source, Width dimensions, Value rowsDiffer) {
    return source.program().make(ops::averaged, {source, rowsDiffer}, source->width, dimensions);
}

bool movesSource(Value value) {
    return value.is(ops::at) || value.is(ops::split) || value.is(ops::averaged);
}

Value detail(Value field, Value smooth) {
    return applyWide(detailOp, {field, smooth});
}

} // namespace loom::ir
