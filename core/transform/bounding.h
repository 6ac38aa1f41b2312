#pragma once

#include "core/analysis/cost.h"
#include "core/compiler/shader.h"

namespace loom::ir {

/// The same fields, with less work where it cannot be seen (after Arnerin 2009, section 5.1).
///
/// Each fractal sum learns the spans in which its value matters, so that its loop can end once the octaves that are
/// left cannot carry it into one. Each costly operand of a mix or a product is guarded by its mask.
/// Outside a live program, both are inserted only where a trial on the CPU shows that they pay.
Values bound(const Values& fields, bool filtered, Ranges& ranges, Costs& costs, Diagnostics& diagnostics);

} // namespace loom::ir
