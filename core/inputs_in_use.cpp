#include "core/inputs_in_use.h"

#include "core/lowering.h"

namespace loom {

std::set<std::string> inputsInUse(const Graph& graph, const Registry& registry, const NodeId& id) {
    ir::Program program;
    std::vector<Remark> remarks;
    return Lowering(graph, registry, program, remarks).rehearse(id);
}

} // namespace loom
