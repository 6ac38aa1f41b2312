#pragma once

#include "core/ir/moments.h"

namespace loom::ir {

/// The mean and the variance of a repeating field over one unit cell, sampled on the CPU. It is what Repeat shows once
/// its copies are smaller than a pixel. `work` is the cost of one sample, and sets how many are taken.
Moments averageOfCell(Value field, double work);

} // namespace loom::ir
