#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// `fields`, with the traits of cells left unblended where they move a source. Halfway between two cells' random
/// offsets lies neither cell's contents, and the variance between them would blur those away along every wall.
Values unblendWarpOffsets(const Values& fields);

/// Cheap fields that give the position in the cells of the first few patterns that want taps, through any warps and
/// transforms. Noises count as zero in them.
Values cellPositions(const Values& fields);

} // namespace loom::ir
