#pragma once

#include "core/ir/program.h"

/// Operations on colours. All but those of a hue go component by component, and are odd functions.
namespace loom::ir {

Value toSrgb(Value linear);
Value fromSrgb(Value encoded);
Value cubeRoot(Value a);

/// From 0 at red, through green and blue, to 1. The filter takes no notice of the jump at red.
Value hue(Value color);
/// The brightest and purest colour of a hue, which repeats with each turn.
Value colorOfHue(Value turns);

Value constantVector(Program& program, const std::array<double, 3>& components);
Value largestComponent(Value color);
Value smallestComponent(Value color);

} // namespace loom::ir
