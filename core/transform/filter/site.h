#pragma once

#include "core/ir/moments.h"

namespace loom::ir {

/// Where and when a field is evaluated in a shader. With a sharp position, filtering changes nothing.
struct Site {
    Moments position;
    Value time;
    Value octave;
    Value period;
};

} // namespace loom::ir
