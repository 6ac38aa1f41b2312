#pragma once

#include "core/ir/program.h"

namespace loom::ir {

/// The gradient of a scalar field by the position, as a field like any other: it is bounded and filtered in its turn.
/// A jump adds nothing to it.
Value gradient(Value field);

} // namespace loom::ir
