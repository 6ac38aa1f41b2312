#pragma once

#include "core/ir/interval.h"
#include "core/ir/moments.h"

// Where a field is evaluated. A field reads the position, the time, the octave and the period (see ops.h), and each
// way of evaluating it supplies those in its own form.
namespace loom::ir {

/// For the CPU evaluator: numbers.
struct Point {
    Data position{};
    float time = 0;
    float octave = 0;
    float period = 1;
};

/// For range analysis: every point of a box.
struct Box {
    Range position;
    Interval time;
    float octave = 0;
    float period = 1;
};

/// For the filter: values of the shader, with the pixel's footprint in the position's moments. If the position is a
/// point, filtering changes nothing.
struct EvalContext {
    Moments position;
    Value time;
    Value octave;
    Value period;
};

} // namespace loom::ir
