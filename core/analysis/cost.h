#pragma once

#include "core/analysis/ranges.h"
#include "core/ir/noise.h"

#include <functional>

namespace loom::ir {

/// What it takes to evaluate some fields at one point, with every octave. The unit is one arithmetic operation.
struct Cost {
    double size = 0; ///< Operations in the code once a driver has inlined every function.
    double work = 0; ///< Operations run.
};

/// Estimates the cost of fields before any code exists. It is used to refuse a graph whose nested sums and warps have
/// multiplied out of reach, and to decide how many samples a measurement can afford. It remembers each source's cost.
class Costs {
public:
    explicit Costs(FieldRanges& ranges) : ranges_(ranges) {}

    /// Throws an Error that names the node at which a limit is passed.
    Cost operator()(const Values& fields);

private:
    Cost of(const Values& fields);

    FieldRanges& ranges_;
    ValueMap<Cost> sources_;
    ValueMap<int> nesting_;
};

/// Throws the same Error for fields that are too large however few iterations their loops take. It needs no ranges, so
/// it can refuse a runaway graph straight after lowering, before anything is measured.
void checkSize(const Values& fields);

/// The sum of `amount` over the values that `fields` reach, each as often as one point evaluates it.
double totalOverEvaluations(const Values& fields, FieldRanges& ranges, const std::function<double(Value)>& amount);

} // namespace loom::ir
