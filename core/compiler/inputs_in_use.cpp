#include "core/compiler/inputs_in_use.h"

#include "core/compiler/lowering.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"

namespace loom {
namespace {

/// Those that lead to an output of the group, unless the group's own wire stands in for their value.
std::set<std::string> inputsOfInstance(const Graph& graph, const Registry& registry, const Node& instance) {
    const Graph inside{.nodes = graph.groups.at(groupOf(instance)).nodes, .groups = graph.groups};
    std::set<std::string> inputs{"group"};
    for (const auto* output : portNodes(inside.nodes, groupOutputNodeType)) {
        for (const NodeId& id : upstreamOrder(inside, registry, output->first)) {
            const Node& node = inside.nodes.at(id);
            if (node.type != groupInputNodeType)
                continue;
            if (const std::string name = declaredPort(node).name; node.wires.empty() || instance.wires.contains(name))
                inputs.insert(name);
        }
    }
    return inputs;
}

} // namespace

std::set<std::string> inputsInUse(const Graph& graph, const Registry& registry, const NodeId& id) {
    const Node& node = graph.nodes.at(id);
    if (isInstance(node))
        return inputsOfInstance(graph, registry, node);
    std::set<std::string> inputs;
    if (isGroupPort(node)) {
        for (const InputPort& port : registry.find(graph, node)->inputs)
            inputs.insert(port.name);
        return inputs;
    }
    // A node reads the same inputs with no file, and a file may be slow to read, or missing.
    for (const InputPort& port : registry.find(graph, node)->inputs) {
        if (port.type == PortType::File && valueOf(node, port) != port.defaultValue) {
            Graph unlinked = graph;
            unlinked.nodes.at(id).values.erase(port.name);
            return inputsInUse(unlinked, registry, id);
        }
    }
    ir::Program program;
    Diagnostics diagnostics;
    return Lowering(graph, registry, program, diagnostics).dryRun(id);
}

} // namespace loom
