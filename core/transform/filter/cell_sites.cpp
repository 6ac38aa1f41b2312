#include "core/transform/filter/cell_sites.h"

#include "core/ir/cells.h"
#include "core/ir/walk.h"

#include <algorithm>

namespace loom::ir {
namespace {

constexpr std::size_t mostPatterns = 3;

void throughArithmetic(Value parent, const std::function<void(Value)>& visit) {
    if (parent->op->shape == Shape::Linear || parent->op->shape == Shape::Product)
        allOperands(parent, visit);
}

Value withTraitsUnblended(Value where) {
    ValueMap<Value> replaced;
    for (const Value part : reach({where}, throughArithmetic)) {
        Values operands;
        throughArithmetic(part, [&](Value operand) { operands.push_back(replaced.at(operand)); });
        const Value sharp = part.steady() ? part : unblended(part);
        replaced[part] = sharp ? sharp : (operands.empty() ? part : where.program().remake(part, std::move(operands)));
    }
    return replaced.at(where);
}

Value withoutNoise(Value field) {
    return rewrite({field}, [](Value original, Value copy) {
        const bool costly = original->op->noise != nullptr || original.is(ops::result) ||
                            (hasSource(original) && !original.is(ops::at));
        return costly ? copy.program().constant(0, copy->width) : copy;
    })[0];
}

} // namespace

Values keepOffsetsSharp(const Values& fields) {
    if (!reachesAny(fields, isCellular))
        return fields;
    return rewrite(fields, [](Value, Value copy) {
        if (!copy.is(ops::at))
            return copy;
        Values operands = copy->operands;
        operands[1] = withTraitsUnblended(operands[1]);
        return copy.program().remake(copy, std::move(operands));
    });
}

Values cellPositions(const Values& fields) {
    const auto include = [](Values& all, Value cell) {
        if (cell && all.size() < mostPatterns && std::ranges::find(all, cell) == all.end())
            all.push_back(cell);
    };
    ValueMap<Values> within;
    for (const Value value : reach(fields, allOperands)) {
        Values cells;
        allOperands(value, [&](Value operand) {
            const bool source = hasSource(value) && operand == value->operands[0];
            const bool moved = source && value.is(ops::at);
            if (source && !moved && !value.is(ops::sum))
                return; // Its cells lie differently in each turn of a loop.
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
