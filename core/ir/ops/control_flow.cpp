#include "core/ir/structural.h"

namespace loom::ir {
namespace {

Values resultsOf(Program& program, const Op& op, std::size_t region, Values operands) {
    const Value whole = program.make(op, std::move(operands), boolWidth, region);
    Values results;
    for (const Value result : program.region(region).results)
        results.push_back(program.make(resultOp, {whole}, result->width, results.size()));
    return results;
}

} // namespace

const Op callOp{.code = Opcode::Call, .opClass = OpClass::Opaque};
const Op loopOp{.code = Opcode::Loop, .opClass = OpClass::Opaque};
const Op branchOp{.code = Opcode::Branch, .opClass = OpClass::Opaque};

// A tuple only keeps its members together. Passes look at the members, so it has no value of its own.
const Op tupleOp{
    .code = Opcode::Tuple,
    .opClass = OpClass::Opaque,
    .evaluate = [](const Instruction&, std::span<const Data>) { return Data{}; },
    .partial = piecewiseConstant,
    .work = 0,
};

const Op resultOp{
    .code = Opcode::Result,
    .opClass = OpClass::Opaque,
    .gradient =
        [](Value self, std::size_t lane, Gradients& gradients) {
            const Value whole = self->operands[0];
            return whole->op->structural->gradient(whole, self->index, lane, gradients);
        },
};

const Op guardOp{
    .code = Opcode::Guard,
    .opClass = OpClass::Opaque,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return x[0][0] != 0 ? x[1] : Data{}; },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return eachLane([&](std::size_t lane) { return hull(x[1][lane], Interval::point(0)); });
        },
    .partial =
        [](Value self, std::size_t operand) {
            return operand == 0 ? self.program().constant(0) : 1 - step(abs(self->operands[0]), 0);
        },
    .filter = [](Value, std::span<const Moments> x) { return guarded(x[0], x[1]); },
};

Value guard(Value mask, Value value) {
    return mask.program().make(guardOp, {mask, value}, value->width);
}

Moments guarded(const Moments& mask, const Moments& value) {
    Values parts{value.mean};
    for (const Term& term : value.terms)
        parts.push_back(term.weight);
    const bool minifies = value.minification && !value.minification.known();
    if (minifies)
        parts.push_back(value.minification);
    const Values taken = branch(named("visible", less(0, abs(mask.mean) + mask.variance())), parts);
    Moments result{taken[0], {}, minifies ? taken.back() : value.minification};
    for (std::size_t i = 0; i < value.terms.size(); ++i)
        result.addTerm(value.terms[i].symbol, taken[i + 1]);
    return result;
}

Values call(Program& program, std::size_t function, Values arguments) {
    Values results = resultsOf(program, callOp, function, std::move(arguments));
    for (std::size_t i = 0; i < results.size(); ++i) {
        const Value inside = program.region(function).results[i];
        if (inside.known())
            results[i] = inside;
    }
    return results;
}

Values loop(Region body, const Values& initial) {
    Program& program = body.done.program();
    return resultsOf(program, loopOp, program.addRegion(std::move(body)), initial);
}

Values branch(Value condition, Values results) {
    Program& program = condition.program();
    if (condition.is(1))
        return results;
    return resultsOf(program, branchOp, program.addRegion({.results = std::move(results)}), {condition});
}

} // namespace loom::ir
