#pragma once

#include "core/analysis/cost.h"
#include "core/base/diagnostic.h"

namespace loom::ir {

/// The bounding pass: it gives the same fields, but skips noise that cannot affect them (after Arnerin 2009, section
/// 5.1).
///
/// Each fractal sum is given its demanded range, so that its loop can end once the octaves that are left cannot carry
/// it into that range. Each costly operand of a mix or a product is guarded by its mask. An editable program gets both
/// wherever they are possible. Any other gets them only where a trial on the CPU shows that they pay.
Values bound(const Values& fields, bool filtered, Ranges& ranges, Costs& costs, Diagnostics& diagnostics);

} // namespace loom::ir
