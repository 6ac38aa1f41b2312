#include "core/transform/filter/fold_loop.h"

#include "core/ir/loop_builder.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// Moments as a loop carries them: the mean, then unless they are sharp the weights of the pixel's axes and the
/// unresolved variance.
Values partsOf(const Moments& moments) {
    return {moments.mean, moments.weight(0), moments.weight(1), moments.unresolvedVariance()};
}

Moments fromParts(const Values& parts) {
    Moments moments{parts[0]};
    if (parts.size() > 1) {
        moments.addTerm(0, parts[1]);
        moments.addTerm(1, parts[2]);
        moments.addUnresolved(parts[3]);
    }
    return moments;
}

} // namespace

std::vector<Moments> runFold(const Fold& fold, Value count, bool sharp, const FilterWithVariables& filter) {
    Program& program = count.program();
    LoopBuilder loop;
    const Value index = loop.carry(fold.index->role, program.constant(0));
    ValueMap<Moments> variables{{fold.index, {index}}};
    std::vector<Values> carried;
    for (const Value variable : fold.state) {
        const std::array<std::string_view, 4> roles{variable->role, "dx", "dy", "unresolved"};
        Values& parts = carried.emplace_back();
        for (const std::string_view role : std::span(roles).first(sharp ? 1 : roles.size()))
            parts.push_back(loop.carry(role, program.constant(0, variable->width)));
        variables[variable] = fromParts(parts);
    }

    const std::vector<Moments> next = filter(fold.next, std::move(variables));
    for (std::size_t i = 0; i < next.size(); ++i) {
        const Values parts = partsOf(next[i]);
        for (std::size_t part = 0; part < carried[i].size(); ++part)
            carried[i][part] = loop.update(carried[i][part], parts[part]);
    }
    loop.close(named("done", reached(loop.update(index, index + 1), count, fold.most)), fold.most->data[0]);

    std::vector<Moments> results;
    for (std::size_t i = 0; i < next.size(); ++i) {
        for (Value& part : carried[i])
            part = loop.last(part);
        results.push_back(fromParts(carried[i]));
        results.back().blur = next[i].blur ? program.constant(0) : Value();
    }
    return results;
}

} // namespace loom::ir
