#include "app/commands/free_ids.h"

#include "core/graph/checks.h"

namespace loom {

std::map<NodeId, NodeId> freeIds(const Nodes& nodes, const std::set<NodeId>& wanted) {
    checkNodeCount(nodes.size() + wanted.size());
    std::map<NodeId, NodeId> ids;
    std::set<NodeId> given;
    std::map<std::string, int> lastNumbers;
    for (const NodeId& id : wanted) {
        const std::string stem = id.substr(0, id.find_last_not_of("0123456789") + 1);
        int& number = lastNumbers.try_emplace(stem, 1).first->second;
        NodeId free = id;
        while (nodes.contains(free) || !given.insert(free).second)
            free = stem + std::to_string(++number);
        ids[id] = free;
    }
    return ids;
}

void redirectWires(Node& node, const std::map<NodeId, NodeId>& newIds) {
    for (auto& [input, wire] : node.wires)
        if (const auto found = newIds.find(wire.from); found != newIds.end())
            wire.from = found->second;
}

} // namespace loom
