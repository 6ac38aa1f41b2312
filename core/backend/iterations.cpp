#include "core/backend/iterations.h"

#include "core/backend/schedule.h"
#include "core/ir/loop_builder.h"
#include "core/ir/op.h"

namespace loom::backend {

double iterationsOf(std::size_t region, const Liveness& liveness) {
    using ir::Opcode;
    std::vector<std::size_t> functions = liveness.functions();
    functions.push_back(region);
    std::map<std::size_t, double> iterations;
    for (const std::size_t function : functions) {
        const Schedule schedule(liveness.liveResults(function), liveness);
        std::vector<double> runsOfBlock(schedule.blockCount(), 1);
        double total = 0;
        // In this order, a loop comes before all that is inside it.
        for (auto each = schedule.values().rbegin(); each != schedule.values().rend(); ++each) {
            const ir::Value value = *each;
            const Schedule::Placement& place = schedule[value];
            const double runs = runsOfBlock[place.block];
            if (value.is(Opcode::Loop) || value.is(Opcode::Branch)) {
                const double inside = value.is(Opcode::Loop) ? runs * ir::maxIterationsOf(value) : runs;
                runsOfBlock[place.head] = runsOfBlock[place.body] = inside;
                total += value.is(Opcode::Loop) ? inside + runs : 0;
            } else if (value.is(Opcode::Call)) {
                total += runs * iterations.at(value->index);
            } else if (!value.known() && value->op->iterations != nullptr) {
                total += runs * value->op->iterations(value);
            }
        }
        iterations[function] = total;
    }
    return iterations.at(region);
}

} // namespace loom::backend
