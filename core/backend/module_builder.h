#pragma once

#include "core/backend/driver.h"
#include "core/backend/module.h"
#include "core/ir/program.h"

namespace loom::backend {

/// A number or a colour that the host may set.
struct ParameterInfo {
    std::string name; ///< Any text. Its uniform is named after it.
    ir::Data saved{};
    ir::Width width = 1;
    float low = 0;
    float high = 1;
};

struct BuildOptions {
    std::string prefix = "loom";
    std::vector<ParameterInfo> parameters; ///< In the order of the indices by which the IR knows them.
    bool countNoise = false;               ///< Counts the evaluations of noises in the global `loom_noiseCount`.
    Driver driver = llvmpipe;
};

/// The module whose loom_material() is the region `material` of a filtered program. The results of that region, with
/// their roles for names, are the members of LoomMaterial. The same program always gives the same module.
Module buildModule(const ir::Program& program, std::size_t material, const BuildOptions& options);

} // namespace loom::backend
