#include "core/ir/slope.h"

// The operations that have no operands. Whoever evaluates a field supplies their values: see core/ir/point.h.
namespace loom::ir {

const Op numberOp{.code = Opcode::Number, .opClass = OpClass::Opaque, .partial = piecewiseConstant};
const Op variableOp{.code = Opcode::Variable, .opClass = OpClass::Opaque, .partial = piecewiseConstant, .work = 0};
const Op timeOp{.code = Opcode::Time, .opClass = OpClass::Opaque, .partial = piecewiseConstant};
const Op octaveOp{.code = Opcode::Octave, .opClass = OpClass::Opaque, .partial = piecewiseConstant};
const Op periodOp{.code = Opcode::Period, .opClass = OpClass::Opaque, .partial = piecewiseConstant};

const Op positionOp{
    .code = Opcode::Position,
    .opClass = OpClass::Opaque,
    .gradient = [](Value self, std::size_t lane, Gradients&) { return Slope::of(unitVector(self.program(), lane)); },
};

// The surface's curvature is not known, so its normal counts as constant.
const Op normalOp{
    .code = Opcode::Normal,
    .opClass = OpClass::Opaque,
    .range =
        [](const Instruction&, std::span<const Range>) {
            return splat(Interval{-1, 1});
        },
    .partial = piecewiseConstant,
};

Value position(Program& program) {
    return program.make(positionOp, {}, 3);
}

Value time(Program& program) {
    return program.make(timeOp, {}, 1);
}

Value octave(Program& program) {
    return program.make(octaveOp, {}, 1);
}

Value period(Program& program) {
    return program.make(periodOp, {}, 1);
}

Value surfaceNormal(Program& program) {
    return program.make(normalOp, {}, 3);
}

} // namespace loom::ir
