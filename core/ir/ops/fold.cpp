#include "core/ir/fold.h"

#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// Makes one operand of many, so that a fold has a single source as a sum has.
const Op turnOp{.name = "turn", .shape = Shape::Structural, .evaluate = [](const Instruction&, std::span<const Data>) {
                    return Data{};
                }};

std::size_t indexOf(const Values& values, Value value) {
    return static_cast<std::size_t>(std::ranges::find(values, value) - values.begin());
}

} // namespace

const Op ops::fold{.name = "fold", .shape = Shape::Pattern};

Fold Fold::of(Value whole) {
    const Values& turn = whole->operands[FoldTurn]->operands;
    const auto middle = turn.begin() + 1 + std::ssize(turn) / 2;
    return {turn[0],
            {turn.begin() + 1, middle},
            {middle, turn.end()},
            whole->operands[FoldCount],
            whole->operands[FoldMost]};
}

Value Fold::carry(Width width, std::string_view role) {
    state.push_back(index.program().variable(width, role));
    next.push_back(state.back());
    return state.back();
}

void Fold::update(Value variable, Value value) {
    next.at(indexOf(state, variable)) = resize(value, variable->width);
}

Value Fold::whole() const {
    Values turn{index};
    turn.insert(turn.end(), state.begin(), state.end());
    turn.insert(turn.end(), next.begin(), next.end());
    Program& program = index.program();
    return program.make(ops::fold, {program.make(turnOp, turn, truthWidth), count, most}, truthWidth);
}

Value Fold::last(Value variable) const {
    return index.program().make(ops::result, {whole()}, variable->width, indexOf(state, variable));
}

Value at(Value source, Value where, Value octave) {
    return source.program().make(ops::at, {source, where, octave}, source->width);
}

} // namespace loom::ir
