#pragma once

#include "core/backend/driver.h"
#include "core/backend/module.h"

// A driver puts a copy of each function in the place of each call, and its time to compile goes by what that leaves.
namespace loom::backend {

struct InlinedSize {
    double operations = 0; ///< Operators and built-in functions, by the driver's costs.
    int loopDepth = 0;
};

/// Of the module's last function, which calls the others.
InlinedSize inlinedSizeOf(const Module& module, const Driver::Costs& costs);

/// llvmpipe counts the iterations of all loops in one variable, and the time that LLVM takes to analyse it doubles with
/// each loop that follows another. Where more than `mostInARow` would do so once calls are inlined, this puts each
/// inside a loop that runs once, which hides the count.
void isolateLoops(Module& module, double mostInARow);

} // namespace loom::backend
