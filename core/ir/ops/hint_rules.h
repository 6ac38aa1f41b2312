#pragma once

#include "core/ir/moments.h"
#include "core/ir/ops.h"

// What the definitions of hints have in common.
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

/// The covariance between the first two components of a vector.
inline Value covarianceOfXy(const Moments& vector) {
    Value shared = vector.mean.program().constant(0);
    for (const Term& term : vector.terms)
        shared = shared + component(term.weight, 0) * component(term.weight, 1);
    return shared;
}

} // namespace loom::ir
