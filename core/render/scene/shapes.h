#pragma once

#include "core/render/mesh.h"
#include "core/render/view.h"

namespace loom {

/// The mesh of a built-in view, with `detail` times the usual number of edges each way. A whole number of tiles goes
/// round each object, and the seam is at its back. The plane and the ground are one sheet at z = 0, which is finest
/// near the origin and reaches far past Mesh::radius.
Mesh shapeOf(ViewKind kind, int detail);

} // namespace loom
