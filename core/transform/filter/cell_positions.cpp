#include "core/transform/filter/cell_positions.h"

#include "core/ir/cells.h"
#include "core/ir/walk.h"

#include <algorithm>

namespace loom::ir {
namespace {

constexpr std::size_t maxPatterns = 3;

void throughArithmetic(Value parent, const std::function<void(Value)>& visit) {
    if (parent->op->opClass == OpClass::Linear || parent->op->opClass == OpClass::Product)
        allOperands(parent, visit);
}

Value withAttributesUnblended(Value where) {
    ValueMap<Value> replaced;
    for (const Value part : reach({where}, throughArithmetic)) {
        Values operands;
        throughArithmetic(part, [&](Value operand) { operands.push_back(replaced.at(operand)); });
        const Value isPoint = part.known() ? part : unblended(part);
        replaced[part] =
            isPoint ? isPoint : (operands.empty() ? part : where.program().remake(part, std::move(operands)));
    }
    return replaced.at(where);
}

Value withoutNoise(Value field) {
    return rewrite({field}, [](Value original, Value copy) {
        const bool costly = original->op->noise != nullptr || original.is(Opcode::Result) ||
                            (isStructural(original) && !original.is(Opcode::At));
        return costly ? copy.program().constant(0, copy->width) : copy;
    })[0];
}

} // namespace

Values unblendWarpOffsets(const Values& fields) {
    if (!reachesAny(fields, isEstimated))
        return fields;
    return rewrite(fields, [](Value, Value copy) {
        if (!copy.is(Opcode::At))
            return copy;
        Values operands = copy->operands;
        operands[1] = withAttributesUnblended(operands[1]);
        return copy.program().remake(copy, std::move(operands));
    });
}

Values cellPositions(const Values& fields) {
    const auto include = [](Values& all, Value cell) {
        if (cell && all.size() < maxPatterns && std::ranges::find(all, cell) == all.end())
            all.push_back(cell);
    };
    ValueMap<Values> within;
    for (const Value value : reach(fields, allOperands)) {
        Values cells;
        allOperands(value, [&](Value operand) {
            const bool source = isStructural(value) && operand == value->operands[0];
            const bool moved = source && value.is(Opcode::At);
            if (source && !moved && !value.is(Opcode::Sum))
                return; // Its cells lie differently in each iteration of a loop.
            for (const Value cell : within.at(operand))
                include(cells, moved ? at(cell, value->operands[1]) : cell);
        });
        include(cells, cellOf(value));
        within[value] = std::move(cells);
    }
    Values all;
    for (const Value field : fields) {
        for (const Value cell : within.at(field))
            include(all, withoutNoise(cell));
    }
    return all;
}

} // namespace loom::ir
