#include "core/ir/ops.h"

namespace loom::ir {
namespace {

Data boolean(bool holds) {
    return splat(holds ? 1.0F : 0.0F);
}

Value compare(const Op& op, Operand a, Operand b) {
    const Values x = resolve({a, b});
    return x[0].program().make(op, x, boolWidth);
}

/// A constant operand either decides the result or drops out.
Value withoutConstant(const Instruction& self, float deciding) {
    for (std::size_t i = 0; i < 2; ++i) {
        if (self.operands[i]->variability == Variability::Constant)
            return self.operands[i].is(deciding) ? self.operands[i] : self.operands[1 - i];
    }
    return {};
}

} // namespace

const Op lessOp{
    .code = Opcode::Less,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return boolean(x[0][0] < x[1][0]); },
};

const Op atLeastOp{
    .code = Opcode::AtLeast,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return boolean(x[0][0] >= x[1][0]); },
};

const Op eitherOp{
    .code = Opcode::Either,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return boolean(x[0][0] != 0 || x[1][0] != 0); },
    .simplify = [](const Instruction& self) { return withoutConstant(self, 1); },
};

const Op bothOp{
    .code = Opcode::Both,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return boolean(x[0][0] != 0 && x[1][0] != 0); },
    .simplify = [](const Instruction& self) { return withoutConstant(self, 0); },
};

const Op selectOp{
    .code = Opcode::Select,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return x[0][0] != 0 ? x[1] : x[2]; },
    .simplify = [](const Instruction& self) -> Value {
        const Values& x = self.operands;
        if (x[0].is(1) || x[1] == x[2])
            return x[1];
        return x[0].is(0) ? x[2] : Value();
    },
};

Value less(Operand a, Operand b) {
    return compare(lessOp, a, b);
}

Value atLeast(Operand a, Operand b) {
    return compare(atLeastOp, a, b);
}

Value either(Value a, Value b) {
    return compare(eitherOp, a, b);
}

Value both(Value a, Value b) {
    return compare(bothOp, a, b);
}

Value select(Value condition, Operand ifTrue, Operand ifFalse) {
    const Values x = resolve({condition, ifTrue, ifFalse});
    const Width width = std::max(x[1]->width, x[2]->width);
    return condition.program().make(selectOp, {condition, resize(x[1], width), resize(x[2], width)}, width);
}

} // namespace loom::ir
