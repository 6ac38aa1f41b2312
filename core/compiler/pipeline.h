#pragma once

#include "core/compiler/shader.h"
#include "core/graph/registry.h"
#include "core/ir/program.h"

namespace loom {

/// Ends a filtered compile that has grown far past any shader that a driver could take.
struct Outgrown {};

/// A graph at each stage between lowering and emission. Tests and the volume view look inside; compile() does not.
struct Pipeline {
    /// Validates the graph and runs every pass, or throws an Error or Outgrown.
    Pipeline(const Graph& graph, const Registry& registry, const CompileOptions& options);

    ir::Program program;
    Diagnostics diagnostics;
    std::vector<Parameter> parameters; ///< Those that are exposed.
    ir::Values fields;                 ///< One for each Channel, as the graph defines it.
    std::vector<Channel> channels;     ///< The members of LoomMaterial.
    std::size_t material = 0;          ///< The region of loom_material(): bounded, filtered, and ready to be written.
    EmptySpace emptySpace;
    std::vector<SparseLayer> layers;
};

} // namespace loom
