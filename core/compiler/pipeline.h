#pragma once

#include "core/compiler/shader.h"
#include "core/graph/channels.h"
#include "core/graph/registry.h"
#include "core/ir/program.h"

#include <functional>

namespace loom {

/// Ends a filtered compile that has grown far past any shader that a driver could take.
struct BudgetExceeded {};

/// What the passes make of a graph, ready for the back end.
struct CompiledIr {
    explicit CompiledIr(bool editable) : program(editable) {}

    ir::Program program;
    Diagnostics diagnostics;
    std::vector<Parameter> parameters; ///< Those that are exposed.
    ir::Values fields;                 ///< One for each Channel, as the graph defines it: not bounded and not filtered.
    std::vector<Channel> channels;     ///< The members of LoomMaterial.
    std::size_t material = 0;          ///< The region of loom_material().
    ir::EmptySpace emptySpace;
    std::vector<SparseLayer> layers;
};

/// The names of the passes, in their order.
std::vector<std::string> passNames();

/// Is given the name of a pass that has just run, and a function that prints the IR which it left.
using PassObserver = std::function<void(std::string_view pass, const std::function<std::string()>& listing)>;

/// Validates the graph, lowers it and runs every pass, or throws an Error or BudgetExceeded.
///
/// The IR is verified after each pass if there is an observer, or if the environment has NOISELOOM_VERIFY_IR, as it
/// does in every test.
std::unique_ptr<CompiledIr> runPasses(const Graph& graph, const Registry& registry, const CompileOptions& options,
                                      const PassObserver& observer = {});

} // namespace loom
