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

/// Measures fields, remembering the sources that they share.
class Costs {
public:
    explicit Costs(Ranges& ranges) : ranges_(ranges) {}

    /// Throws an Error that names the node at which a limit is passed.
    Cost operator()(const Values& fields);

private:
    Cost of(const Values& fields);

    Ranges& ranges_;
    ValueMap<Cost> sources_;
    ValueMap<int> nesting_;
};

/// The sum of `amount` over the values that `fields` reach, each as often as one point evaluates it.
double totalOverEvaluations(const Values& fields, Ranges& ranges, const std::function<double(Value)>& amount);

} // namespace loom::ir
