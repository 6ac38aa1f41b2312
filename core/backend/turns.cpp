#include "core/backend/turns.h"

#include "core/backend/schedule.h"
#include "core/ir/loop_builder.h"
#include "core/ir/ops.h"

#include <map>
#include <vector>

namespace loom::emit {

using namespace ir;

namespace {

/// Of a call of the library. A loop that tests at its start takes one turn more, and so does one that is set apart.
double turnsInLibrary(Value value) {
    return value->op->iterations != nullptr ? value->op->iterations(value) : 0;
}

} // namespace

double turnsOf(const Program& program, std::size_t region) {
    const Liveness liveness(program, region);
    std::vector<std::size_t> functions = liveness.functions();
    functions.push_back(region);
    std::map<std::size_t, double> turns;
    for (const std::size_t function : functions) {
        Values results;
        for (const std::size_t index : liveness.resultsOf(function))
            results.push_back(program.region(function).results[index]);
        const Schedule schedule(results, liveness);
        std::vector<double> runsOfBlock(schedule.blockCount(), 1);
        double total = 0;
        // In this order, a loop comes before all that is inside it.
        for (auto each = schedule.values().rbegin(); each != schedule.values().rend(); ++each) {
            const Value value = *each;
            const Schedule::Placement& place = schedule[value];
            const double runs = runsOfBlock[place.block];
            if (value.is(Opcode::Loop) || value.is(Opcode::Branch)) {
                const double inside = value.is(Opcode::Loop) ? runs * maxIterationsOf(value) : runs;
                runsOfBlock[place.head] = runsOfBlock[place.body] = inside;
                total += value.is(Opcode::Loop) ? inside + runs : 0;
            } else if (!value.known()) {
                total += runs * (value.is(Opcode::Call) ? turns.at(value->index) : turnsInLibrary(value));
            }
        }
        turns[function] = total;
    }
    return turns.at(region);
}

} // namespace loom::emit
