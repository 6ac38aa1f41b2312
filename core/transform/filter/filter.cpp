#include "core/transform/filter/filter.h"

#include "core/ir/cells.h"
#include "core/ir/closed_form_filter.h"
#include "core/ir/hints.h"
#include "core/ir/noise.h"
#include "core/ir/noise_filter.h"
#include "core/ir/walk.h"
#include "core/transform/filter/filter_rules.h"

#include <algorithm>
#include <cmath>

namespace loom::ir {

std::vector<Moments> Filter::inlined(const Values& fields, const EvalContext& context, ValueMap<Moments> known) {
    Program& program = context.time.program();
    const std::size_t caller = program.origin();
    ValueMap<std::vector<Moments>> tuples;
    std::vector<Moments> operands;
    for (const Value value : reach(fields, localOperands)) {
        program.setOrigin(value->origin);
        operands.clear();
        localOperands(value, [&](Value operand) { operands.push_back(known.at(operand)); });
        if (isStructural(value) && infoOf(value.opcode()).typing == Typing::Tuple) {
            tuples[value] = value->op->structural->filter(value, operands, context, *this);
            known[value] = {value};
        } else if (value.is(Opcode::Result)) {
            known[value] = tuples.at(value->operands[0]).at(value->index);
        }
        if (known.contains(value))
            continue;
        Moments moments = value.known() ? Moments{value} : apply(value, operands, context);
        if (const auto chain = chains_.find(value); chain != chains_.end() && !moments.isPoint()) {
            const Value minification = moments.minification;
            moments = filterChain(value, chain->second, known.at(chain->second.input), moments);
            moments.minification = minification;
        }
        program.setRole(moments.mean, value->role);
        known[value] = limitTerms(std::move(moments));
    }
    program.setOrigin(caller);
    std::vector<Moments> results;
    for (const Value field : fields)
        results.push_back(known.at(field));
    return results;
}

Moments Filter::apply(Value value, std::span<const Moments> operands, const EvalContext& context) {
    if (isStructural(value))
        return value->op->structural->filter(value, operands, context, *this)[0];
    switch (value.opcode()) {
    case Opcode::Position:
        return {context.position.mean, context.position.terms, value.program().constant(0)};
    case Opcode::Time:
        return {context.time};
    case Opcode::Octave:
        return {context.octave};
    case Opcode::Period:
        return {context.period};
    case Opcode::Normal:
        return {normal(value.program())};
    case Opcode::Within:
        return operands[0];
    case Opcode::Guard: // It is a branch even with no footprint.
        return value->op->filter(value, operands);
    default:
        break;
    }
    if ((value->op->hint && context.position.isPoint()) ||
        (isEstimated(value) && std::ranges::all_of(operands, &Moments::isPoint)))
        return operands[0];

    Moments result = filterOperation(value, operands, ranges_);
    const Noise* noise = value->op->noise;
    if (draft_ && value.is(Opcode::NoiseValue) && result.minification)
        result = noise->description.closedForm() ? closedWithoutSlope(value, operands)
                                                 : withoutSlope(value, operands, result);
    result.minification = minificationOf(result.minification, operands);
    return result;
}

Value Filter::normal(Program& program) const {
    return normal_ ? normal_ : unitVector(program, 2);
}

} // namespace loom::ir
