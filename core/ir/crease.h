#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// The distance to the nearest cell boundary, given the signed distance to the boundary of the point's own cell. The
/// two are equal at a point. Over a pixel the signed one runs on below zero, so this folds it back. A threshold on the
/// result then draws a line with two edges, which grows faint as it gets thinner than a pixel.
Value creased(Value distance);

} // namespace loom::ir
