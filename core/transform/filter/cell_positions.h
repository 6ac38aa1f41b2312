#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// `fields`, without blending a cell's random values across its boundaries where they feed a warp's offset. A blend of
/// two cells' offsets would sample a place that belongs to neither, and its variance would blur the picture along every
/// boundary.
Values unblendWarpOffsets(const Values& fields);

/// The position in cells of the first few patterns that request supersampling, followed through any warps and
/// transforms. The count of taps is chosen from these before the material is evaluated, so to keep them cheap, noises
/// count as zero.
Values cellPositions(const Values& fields);

} // namespace loom::ir
