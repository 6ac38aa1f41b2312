#pragma once

#include "core/ir/op.h"

#include <functional>

namespace loom::ir {

/// The exposed parameters that a field depends on. In an export the host may set those, so whatever the compiler
/// measures of the field has to be measured across their ranges too. The functions below do that.
Values parametersOf(Value field);

/// `field` with `rule(parameter)` in the place of each parameter.
Value withParameters(Value field, const std::function<Data(Value)>& rule);

/// `field` with plain numbers for the parameters that only place its noises, and so leave their statistics alone.
Value withPlainNoises(Value field);

/// How to guess at a measurement once several parameters have left their saved values.
enum class Extrapolation : std::uint8_t {
    Product, ///< Each one scales it.
    Fade,    ///< It goes to zero.
};

/// What `measure` finds of `field`, as a function of some of the field's parameters, for the shader to look up.
/// It is exact at the saved values, and interpolated as any one parameter moves through its range.
/// `measure` is given copies of the field that hold no parameter.
Value measureAcross(Value field, const Values& parameters, Width width, Extrapolation extrapolation,
                    const std::function<Data(Value)>& measure);

/// The same, as a multiple of what it is at the saved values. With no parameters it is 1, and nothing is measured.
Value changeAcross(Value field, const Values& parameters, Width width, const std::function<Data(Value)>& measure);

} // namespace loom::ir
