#pragma once

#include "core/ir/program.h"

/// The functions that nodes and formulas offer beyond core/ir/ops.h. Each is finite for every operand, and goes
/// component by component unless it is about vectors. Angles are in turns.
namespace loom::ir {

// Powers. sqrt() and `/` are cheaper, but are filtered by their tangents. These have filter rules that stay bounded
// where a pixel holds their singular point.
Value root(Value a);            ///< Zero below zero.
Value inverse(Value a);         ///< Zero at zero, and clamped to ±1e9.
Value divide(Value a, Value b); ///< a · inverse(b).
Value log(Value a);             ///< The natural logarithm, of at least 1e-9.
/// Clamped to ±1e9. It is zero for a negative base unless the exponent is whole, and for a base of zero unless the
/// exponent is zero too.
Value power(Value base, Value exponent);

// Angles
Value cosine(Value turns);
Value tangent(Value turns);
Value arcsine(Value a); ///< The operand is clamped to -1 and 1.
Value arccosine(Value a);
Value arctangent(Value a);
Value tanh(Value a);
/// Of the vector's x and y, anticlockwise from the x axis: from -½ to ½, and zero for no vector. The filter blurs its
/// jump, unless it goes on into fract() or sine(): so sine(angle · 5) has no seam, and fract(angle) runs from 0 to 1.
Value angle(Value vector);
/// The same, but the filter takes no notice of the jump: for whatever repeats with each turn.
Value seamlessAngle(Value vector);
/// `phase` with seamlessAngle() for each angle() that it is a sum or a product of.
Value withoutSeams(Value phase);

// Comparisons, rounding and wrapping
Value isNear(Value a, Value b, Value tolerance); ///< 1 where they differ by no more than that, and otherwise 0.
Value mixEach(Value a, Value b, Value fraction); ///< As mix(), but the fraction may be a vector.
Value sign(Value a);
Value ceil(Value a);
Value round(Value a);           ///< Halves go up.
Value modulo(Value a, Value b); ///< It has the sign of b, and is zero where b is.
Value triangle(Value turns);    ///< 0 at whole numbers and 1 halfway between them.
/// min() and max() with the corner rounded off where a and b are within `width` of each other. They differ from those
/// by at most a quarter of `width`.
Value smoothMin(Value a, Value b, Value width);
Value smoothMax(Value a, Value b, Value width);

// Vectors
Value cross(Value a, Value b);
Value normalize(Value vector);                 ///< Zero for no vector.
Value reflect(Value vector, Value unitNormal); ///< As in GLSL.
/// Anticlockwise, seen from the tip of the axis. An axis of zero leaves the vector as it is.
Value rotated(Value vector, Value axis, Value turns);

} // namespace loom::ir
