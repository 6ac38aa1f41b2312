#include "core/ir/space.h"

#include "core/ir/cells.h"
#include "core/ir/library.h"
#include "core/ir/moments.h"

#include <numbers>

namespace loom::ir {
namespace {

/// The derivatives of fromPolar() by its two operands.
Values polarSlopes(Value turns, Value distance) {
    const Value direction = fromPolar(turns, turns.program().constant(1));
    const Value across = construct({-component(direction, 1), component(direction, 0)});
    return {across * (distance * (2 * std::numbers::pi)), direction};
}

} // namespace

const Op fromPolarOp{
    .code = Opcode::FromPolar,
    .function = "loom_fromPolar",
    .opClass = OpClass::Pattern,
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
    .code = Opcode::Detail,
    .opClass = OpClass::Linear,
    .evaluate = [](const Instruction& self, std::span<const Data> x) { return subtractOp.evaluate(self, x); },
    .range = [](const Instruction& self, std::span<const Range> x) { return subtractOp.range(self, x); },
    .partial = [](Value self, std::size_t operand) { return subtractOp.partial(self, operand); },
    .filter =
        [](Value, std::span<const Moments> x) {
            Moments result = x[0] - x[1];
            std::erase_if(result.terms, [](const Term& term) { return term.symbol >= pixelAxes; });
            const Value hidden = sqrt(x[0].unresolvedVariance());
            result.addUnresolved(square(hidden - sqrt(x[1].unresolvedVariance())));
            return result;
        },
};

Value cellIndex(Value coordinate) {
    return floor(atPixelCentre(coordinate));
}

Value fromPolar(Value turns, Value distance) {
    return turns.program().make(fromPolarOp, {turns, distance}, 2);
}

Value detail(Value field, Value smooth) {
    return applyWide(detailOp, {field, smooth});
}

} // namespace loom::ir
