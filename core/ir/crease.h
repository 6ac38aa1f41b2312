#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// The distance to a border that has cells on both sides, given that to the border of the point's own cell. The two are
/// equal at a point. Over a pixel the second runs on below zero, so this folds it back, and a threshold on it then
/// draws a line with two edges, which fades as it thins.
Value creased(Value distance);

} // namespace loom::ir
