#pragma once

#include "core/ir/program.h"
#include "core/transform/sparse_layer.h"

namespace loom::ir {

/// The octaves of sparse noise in `fields`. A renderer knows each only by its key, so there are none if any such noise
/// is warped or has a scale that varies, and two that share a key are both left out.
std::vector<SparseLayer> findSparseLayers(const Values& fields, bool blurred);

} // namespace loom::ir
