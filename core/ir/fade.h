#pragma once

#include "core/ir/moments.h"
#include "core/ir/ops.h"
#include "core/ir/slope.h"

// What the filters of cells and of hints have in common.
namespace loom::ir {

/// An operation that gives its first operand at a point, with that one's range.
constexpr Op hint(Opcode code, OpClass opClass, decltype(Op::filter) filter, decltype(Op::partial) partial) {
    return {.code = code,
            .opClass = opClass,
            .hint = true,
            .evaluate = [](const Instruction&, std::span<const Data> x) { return x[0]; },
            .range = [](const Instruction&, std::span<const Range> x) { return x[0]; },
            .partial = partial,
            .filter = filter};
}

inline Moments firstMoments(Value /*self*/, std::span<const Moments> operands) {
    return operands[0];
}

/// Between the first two components of a vector, over the pixel.
inline Value covarianceOfXy(const Moments& vector) {
    Value shared = vector.mean.program().constant(0);
    for (const Term& term : vector.terms)
        shared = shared + component(term.weight, 0) * component(term.weight, 1);
    return shared;
}

/// A value that is fading into its average: it has this mean, and the share `kept` of the variation of `detail`.
inline Moments faded(const Moments& detail, Value mean, Value kept) {
    return combine(mean, {&detail, 1}, [&](const Values& weights) { return weights[0] * kept; });
}

} // namespace loom::ir
