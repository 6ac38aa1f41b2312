#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// The gradient of a scalar field by the position, as another field, which is then bounded and filtered like any other.
/// It gives the material its normals, and answers gradient(). A jump adds nothing to it. The field must be resolved.
/// Throws an Error if the field costs too much.
Value differentiate(Value field);

} // namespace loom::ir
