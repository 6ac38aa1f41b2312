#include "core/analysis/cost.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

void enforce(double amount, long limit, std::string_view what, Value where) {
    if (amount > static_cast<double>(limit)) {
        throw Error(DiagnosticCode::LimitExceeded,
                    "the shader would pass the limit of " + std::to_string(limit) + " " + std::string(what) +
                        "; nested sums and warps multiply their cost, so use fewer of them or fewer octaves",
                    {.node = where.program().originName(where->origin)});
    }
}

/// How often a structural operation evaluates its source, or a noise its kernel.
double repetitionsOf(Value value, FieldRanges& ranges) {
    if (isStructural(value))
        return value->op->structural->evaluations(value, ranges);
    const Noise* noise = value->op->noise;
    return noise != nullptr && noise->description.closedForm() ? iterationsFor(value->operands.back(), ranges) : 1;
}

} // namespace

Cost Costs::operator()(const Values& fields) {
    // Sources are measured oldest first, so that no measurement waits on another and nothing recurses.
    for (const Value value : reach(fields, allOperands)) {
        int nesting = 0;
        allOperands(value, [&](Value operand) { nesting = std::max(nesting, nesting_.at(operand)); });
        if (isStructural(value)) {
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
        if (value->variability != Variability::Varying)
            continue;
        const Noise* noise = value->op->noise;
        const double repetitions = repetitionsOf(value, ranges_);
        const double own = noise != nullptr ? noise->description.work * repetitions : value->op->work;
        const Cost source = isStructural(value) ? sources_.at(value->operands[0]) : Cost{};
        // Code size does not grow with a loop's count, so a noise's part of it is capped.
        total.size += std::min(own, 4 * noiseWork) + source.size;
        total.work += own + source.work * repetitions;
        enforce(total.size, limits::shaderSize, "operations in its code", value);
        enforce(total.work, limits::shaderWork, "operations for each pixel", value);
    }
    return total;
}

void checkSize(const Values& fields) {
    struct OneIteration final : FieldRanges {
        const Range& operator()(Value /*count*/) override { return one; }
        Range one = splat(Interval::point(1));
    } counts;
    Costs{counts}(fields);
}

double totalOverEvaluations(const Values& fields, FieldRanges& ranges, const std::function<double(Value)>& amount) {
    ValueMap<double> sources;
    const auto hasVaryingSource = [](Value value) { return !value.known() && isStructural(value); };
    const auto totalOf = [&](const Values& roots) {
        double total = 0;
        for (const Value value : reach(roots, localOperands)) {
            total += amount(value);
            if (hasVaryingSource(value))
                total += sources.at(value->operands[0]) * repetitionsOf(value, ranges);
        }
        return total;
    };
    for (const Value value : reach(fields, allOperands)) {
        if (hasVaryingSource(value) && !sources.contains(value->operands[0]))
            sources.emplace(value->operands[0], totalOf({value->operands[0]}));
    }
    return totalOf(fields);
}

} // namespace loom::ir
