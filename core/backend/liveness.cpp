#include "core/backend/liveness.h"

#include "core/ir/ops.h"

namespace loom::backend {

using namespace ir;

namespace {

bool hasRegion(Value value) {
    return value.is(Opcode::Call) || value.is(Opcode::Loop) || value.is(Opcode::Branch);
}

} // namespace

Liveness::Liveness(const Program& program, std::size_t root) : program_(program), live_(program.size()) {
    for (std::size_t i = 0; i < program.region(root).results.size(); ++i)
        markResult({root, i});
    while (!pending_.empty()) {
        const Value value = pending_.back();
        pending_.pop_back();
        follow(value);
    }
}

void Liveness::mark(Value value) {
    if (!live_[value.id()]) {
        live_[value.id()] = true;
        pending_.push_back(value);
    }
}

void Liveness::markResult(Slot slot) {
    results_[slot.region].insert(slot.index);
    mark(program_.region(slot.region).results[slot.index]);
}

void Liveness::follow(Value value) {
    if (value.is(Opcode::Result)) {
        const Value whole = value->operands[0];
        enter(whole);
        if (whole.is(Opcode::Loop))
            mark(program_.region(whole->index).variables[value->index]);
        else
            markResult({whole->index, value->index});
    } else if (const auto found = slotOfVariable_.find(value); found != slotOfVariable_.end()) {
        for (const Value whole : entries_[found->second.region]) {
            mark(whole->operands[found->second.index]);
            if (whole.is(Opcode::Loop))
                markResult(found->second);
        }
    } else {
        allOperands(value, [&](Value operand) { mark(operand); });
    }
}

void Liveness::enter(Value whole) {
    if (live_[whole.id()])
        return;
    live_[whole.id()] = true;
    entries_[whole->index].push_back(whole);
    const Region& region = program_.region(whole->index);
    for (std::size_t i = 0; i < region.variables.size(); ++i) {
        slotOfVariable_[region.variables[i]] = {whole->index, i};
        if (isLive(region.variables[i]))
            mark(whole->operands[i]);
    }
    if (whole.is(Opcode::Branch))
        mark(whole->operands[0]);
    if (region.done)
        mark(region.done);
    if (region.stop)
        mark(region.stop);
}

Values Liveness::liveResults(std::size_t region) const {
    Values results;
    for (const std::size_t index : resultsOf(region))
        results.push_back(program_.region(region).results[index]);
    return results;
}

std::vector<std::size_t> Liveness::functions() const {
    std::vector<std::size_t> regions;
    for (const auto& [region, entries] : entries_) {
        if (entries.front().is(Opcode::Call))
            regions.push_back(region);
    }
    return regions;
}

void Liveness::outerNeeds(Value value, const std::function<void(Value)>& visit) const {
    if (!hasRegion(value)) {
        allOperands(value, visit);
        return;
    }
    if (value.is(Opcode::Branch))
        visit(value->operands[0]);
    const Values& variables = program_.region(value->index).variables;
    for (std::size_t i = 0; i < variables.size(); ++i) {
        if (isLive(variables[i]))
            visit(value->operands[i]);
    }
}

void Liveness::innerNeeds(Value value, const std::function<void(Value)>& visit) const {
    if (!hasRegion(value) || value.is(Opcode::Call))
        return;
    const Region& region = program_.region(value->index);
    for (const std::size_t index : resultsOf(value->index))
        visit(region.results[index]);
    if (region.done)
        visit(region.done);
    if (region.stop)
        visit(region.stop);
}

} // namespace loom::backend
