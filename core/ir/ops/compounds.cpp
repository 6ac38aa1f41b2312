#include "core/ir/functions.h"
#include "core/ir/ops.h"

// Functions that are made of other operations, and so need no rules of their own.
namespace loom::ir {
namespace {

/// Whether it is a sum or a product of floors and whole constants, as far as a short look shows.
bool isWhole(Value value, int depth = 6) {
    const Values& x = value->operands;
    if (value->variability == Variability::Constant)
        return floor(value) == value;
    if (value.is(Opcode::Within))
        return depth > 0 && isWhole(x[0], depth - 1);
    if (value.is(Opcode::Add) || value.is(Opcode::Subtract) || value.is(Opcode::Multiply) ||
        value.is(Opcode::Construct))
        return depth > 0 && std::ranges::all_of(x, [&](Value operand) { return isWhole(operand, depth - 1); });
    return value.is(Opcode::Floor);
}

} // namespace

// It is made of two steps. One step of abs() would leave the filter a folded distribution, which no Gaussian fits.
Value isNear(Value a, Value b, Value tolerance) {
    const Value difference = a - b;
    // For integer operands, widen the tolerance to n + 0.5, since the filter treats them as continuous.
    const Value reach = isWhole(difference) ? floor(max(tolerance, 0)) + 0.5 : max(tolerance, 0);
    const Value entered = step(-reach, difference);
    return within(entered + step(difference, reach) - 1, 0, 1);
}

Value mixEach(Value a, Value b, Value fraction) {
    if (fraction->width == 1)
        return mix(a, b, fraction);
    Values lanes;
    for (std::size_t lane = 0; lane < fraction->width; ++lane) {
        const Values x{component(a, lane), component(b, lane), component(fraction, lane)};
        lanes.push_back(mix(x[0], x[1], x[2]));
    }
    return construct(lanes);
}

Value sign(Value a) {
    const Value notNegative = step(0, a);
    return notNegative - step(a, 0);
}

Value ceil(Value a) {
    return -floor(-a);
}

Value round(Value a) {
    return floor(a + 0.5);
}

// An integer operand lies exactly on a jump of fract(), where rounding would decide the result. So it is moved by a
// half before the floor is taken.
Value modulo(Value a, Value b) {
    if (!b.uniform() || a.uniform() || !isWhole(a))
        return fract(divide(a, b)) * b;
    const Value nudge = step(fract(b), 0) * sign(b) * 0.5;
    return within((a - floor(divide(a + nudge, b)) * b) * abs(sign(b)), 0, b);
}

Value triangle(Value turns) {
    return abs(fract(turns + 0.5) * 2 - 1);
}

Value smoothMin(Value a, Value b, Value width) {
    const Value reach = max(width, 0);
    const Value dip = square(linearstep(reach, 0, abs(a - b))) * (reach * 0.25);
    return min(a, b) - dip;
}

Value smoothMax(Value a, Value b, Value width) {
    const Value first = -a;
    return -smoothMin(first, -b, width);
}

Value cross(Value a, Value b) {
    Values lanes;
    for (std::size_t lane = 1; lane <= 3; ++lane) {
        const Values x{component(a, lane % 3), component(b, (lane + 1) % 3), component(a, (lane + 1) % 3),
                       component(b, lane % 3)};
        const Value first = x[0] * x[1];
        lanes.push_back(first - x[2] * x[3]);
    }
    return construct(lanes);
}

Value normalize(Value vector) {
    return within(divide(vector, vector->width == 1 ? abs(vector) : length(vector)), -1, 1);
}

Value reflect(Value vector, Value unitNormal) {
    return vector - unitNormal * (dot(unitNormal, vector) * 2);
}

// Rodrigues' formula, in the form that leaves the vector as it is when there is no axis.
Value rotated(Value vector, Value axis, Value turns) {
    const Value unit = normalize(axis);
    const Value across = cross(unit, vector);
    const Value inwards = cross(unit, across) * (1 - cosine(turns));
    return vector + across * sine(turns) + inwards;
}

} // namespace loom::ir
