#pragma once

#include "core/backend/module.h"

namespace loom::backend {

/// A constructor of GLSL converts its arguments and drops spare components, which those of most languages do not.
/// This makes `vec2(v)` into `v.xy`, and `vec2(i, x)` into `vec2(float(i), x)`. Each constructor then does one thing:
/// it converts a value of its own size, repeats a scalar, or joins parts of its own kind.
void spellOutConversions(Module& module);

} // namespace loom::backend
