#include "core/ir/walk.h"

#include "core/base/progress_scope.h"
#include "core/ir/structural.h"

#include <unordered_set>

namespace loom::ir {

Values reach(const Values& roots, const Children& children) {
    Values found;
    std::unordered_set<std::uint32_t> seen;
    const std::function<void(Value)> visit = [&](Value value) {
        if (seen.insert(value.id()).second)
            found.push_back(value);
    };
    for (const Value root : roots)
        visit(root);
    for (std::size_t next = 0; next < found.size(); ++next) // NOLINT(modernize-loop-convert): it grows
        children(found[next], visit);
    ProgressScope::checkpoint(found.size());
    std::sort(found.begin(), found.end(), [](Value a, Value b) { return a.id() < b.id(); });
    return found;
}

void allOperands(Value parent, const std::function<void(Value)>& visit) {
    if (!parent.known())
        std::for_each(parent->operands.begin(), parent->operands.end(), visit);
}

bool isStructural(Value value) {
    return value->op->structural != nullptr;
}

bool movesSource(Value value) {
    return isStructural(value) && value->op->structural->movesSource();
}

void localOperands(Value parent, const std::function<void(Value)>& visit) {
    if (!parent.known())
        std::for_each(parent->operands.begin() + (isStructural(parent) ? 1 : 0), parent->operands.end(), visit);
}

void operandsAndBody(Value parent, const std::function<void(Value)>& visit) {
    allOperands(parent, visit);
    if (parent.is(Opcode::Loop) || parent.is(Opcode::Branch))
        forEachValueOf(parent.program().region(parent->index), visit);
}

bool hasFunction(Value value) {
    return value.is(Opcode::Call) || value.is(Opcode::FilteredBlur);
}

bool hasRegion(Opcode code) {
    return code == Opcode::Call || code == Opcode::Loop || code == Opcode::Branch || code == Opcode::FilteredBlur ||
           code == Opcode::Blur || code == Opcode::Measure;
}

void forEachValueOf(const Region& region, const std::function<void(Value)>& visit) {
    std::ranges::for_each(region.variables, visit);
    std::ranges::for_each(region.results, visit);
    for (const Value test : {region.done, region.stop}) {
        if (test)
            visit(test);
    }
}

bool reachesAny(const Values& roots, const std::function<bool(Value)>& test) {
    const Values all = reach(roots, allOperands);
    return std::any_of(all.begin(), all.end(), test);
}

Values rewrite(const Values& roots, const std::function<Value(Value original, Value copy)>& rule) {
    ValueMap<Value> replaced;
    for (const Value value : reach(roots, allOperands)) {
        Program& program = value.program();
        program.setOrigin(value->origin);
        Values operands;
        allOperands(value, [&](Value operand) { operands.push_back(replaced.at(operand)); });
        const Value copy = value.known() ? value : program.remake(value, std::move(operands));
        program.setRole(copy, value->role);
        replaced[value] = rule(value, copy);
    }
    Values results;
    for (const Value root : roots)
        results.push_back(replaced.at(root));
    return results;
}

Value substitute(Value value, Value original, Value replacement) {
    const auto untilOriginal = [&](Value parent, const std::function<void(Value)>& visit) {
        if (parent != original)
            localOperands(parent, visit);
    };
    ValueMap<Value> replaced{{original, replacement}};
    for (const Value each : reach({value}, untilOriginal)) {
        if (each == original)
            continue;
        Values operands = each->operands;
        for (Value& operand : operands) {
            if (const auto found = replaced.find(operand); found != replaced.end())
                operand = found->second;
        }
        replaced[each] = each.is(Opcode::Within) ? operands[0] : value.program().remake(each, std::move(operands));
    }
    return replaced.at(value);
}

} // namespace loom::ir
