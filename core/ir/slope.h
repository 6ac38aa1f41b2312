#pragma once

#include "core/ir/ops.h"

// What the gradient rules of operations work with. The pass that applies them is core/transform/gradient.h.
namespace loom::ir {

/// The gradient of a scalar by the position, kept as `factor` · `direction`. Along a chain of functions of one scalar
/// only the factor changes, so the filter can treat that factor as one more function of the same scalar.
struct Slope {
    Value factor;
    Value direction; ///< None for a gradient of zero.

    /// The gradient that is this vector.
    static Slope of(Value vector) { return vector.is(0) ? Slope{} : Slope{vector.program().constant(1), vector}; }

    Value vector(Program& program) const { return direction ? direction * factor : program.constant(0, 3); }
};

inline Slope operator*(const Slope& slope, Value factor) {
    return !slope.direction || factor.is(0) ? Slope{} : Slope{slope.factor * factor, slope.direction};
}

inline Slope operator+(const Slope& a, const Slope& b) {
    if (!a.direction || !b.direction)
        return a.direction ? a : b;
    if (a.direction == b.direction)
        return {a.factor + b.factor, a.direction};
    return Slope::of(a.direction * a.factor + b.direction * b.factor);
}

/// The gradients found so far, which include those of every operand of the value that is being differentiated.
class Gradients {
public:
    virtual const Slope& of(Value value, std::size_t lane) const = 0;
    /// The chain rule: the gradient of a scalar whose derivative by the components of `vector` is `outer`.
    virtual Slope through(Value vector, Value outer) const = 0;

    Value vectorOf(Value value, std::size_t lane) const { return of(value, lane).vector(value.program()); }

protected:
    ~Gradients() = default;
};

} // namespace loom::ir
