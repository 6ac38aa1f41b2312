#include "core/passes/cost.h"

#include "core/error.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"
#include "core/limits.h"

namespace loom::ir {
namespace {

void enforce(double amount, long limit, std::string_view what, Value where) {
    if (amount > static_cast<double>(limit)) {
        throw Error("the shader would pass the limit of " + std::to_string(limit) + " " + std::string(what) +
                        "; nested sums and warps multiply their cost, so use fewer of them or fewer octaves",
                    {.node = where.program().originName(where->origin)});
    }
}

bool hasSource(Value value) {
    return value.is(ops::at) || value.is(ops::sum);
}

} // namespace

Cost Costs::operator()(const Values& fields) {
    // Sources are measured oldest first, so that no measurement waits on another and nothing recurses.
    for (const Value value : reach(fields, allOperands)) {
        int nesting = 0;
        allOperands(value, [&](Value operand) { nesting = std::max(nesting, nesting_.at(operand)); });
        if (hasSource(value)) {
            const Value source = value->operands[0];
            nesting = std::max(nesting, nesting_.at(source) + 1);
            enforce(nesting, limits::nestedSources, "sums and warps inside one another", value);
            if (!sources_.contains(source))
                sources_[source] = of({source});
        }
        nesting_[value] = nesting;
    }
    return of(fields);
}

Cost Costs::of(const Values& fields) {
    Cost total;
    for (const Value value : reach(fields, localOperands)) {
        if (value.steady())
            continue;
        const Noise* noise = value->op->noise;
        const double own = noise != nullptr ? noise->description.work : 1;
        const Cost source = hasSource(value) ? sources_.at(value->operands[0]) : Cost{};
        const double octaves = value.is(ops::sum) ? std::ceil(ranges_(value->operands[SumOctaves])[0].high) : 1;
        // A kernel with loops is no longer for running them often.
        total.size += std::min(own, 4 * noiseWork) + source.size;
        total.work += own + source.work * octaves;
        total.turns += (source.turns + (value.is(ops::sum) ? 1 : 0)) * octaves;
        total.turns += noise != nullptr ? noise->description.turns : 0;
        enforce(total.size, limits::shaderSize, "operations in its code", value);
        enforce(total.work, limits::shaderWork, "operations for each pixel", value);
        enforce(total.turns, limits::shaderTurns, "turns of loops for each pixel", value);
    }
    return total;
}

} // namespace loom::ir
