#pragma once

#include "core/ir/op.h"

namespace loom::ir {

struct Entry {
    double at = 0;
    Data value{};
};

/// Samples `function`, a field that depends on the position's x alone, in order over the part of `domain` in which it
/// changes. Interval arithmetic steers the samples, so no spike is missed and each jump is hemmed in to a millionth of
/// that part. Empty if the part has no end, or the function has more detail than a table can hold.
std::vector<Entry> tabulate(Value function, Interval domain, bool trimFlatEnds);

} // namespace loom::ir
