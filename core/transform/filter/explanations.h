#pragma once

#include "core/base/diagnostic.h"
#include "core/transform/filter/chains.h"

namespace loom::ir {

/// What the filter does to the material as a whole.
struct WholeMaterial {
    bool bumpy = false; ///< Its height has a gradient.
    int maxTaps = 1;
};

/// Adds a note for each node that says how it is filtered, for the editor to show.
void explainFiltering(const Values& fields, const ValueMap<Chain>& chains, const WholeMaterial& material,
                      Diagnostics& diagnostics);

} // namespace loom::ir
