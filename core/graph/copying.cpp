#include "core/graph/copying.h"

#include "core/graph/groups.h"
#include "core/graph/linked_files.h"

namespace loom {
namespace {

using Renames = std::map<std::string, std::string>;

void renameGroups(Nodes& nodes, const Renames& names) {
    for (auto& [id, node] : nodes) {
        if (isInstance(node))
            node.values["group"] = names.at(groupOf(node));
    }
}

/// What tells one group from another: not its layout, nor whether a default is spelt out.
Nodes essenceOf(Nodes nodes, const Graph& graph, const Registry& registry) {
    for (auto& [id, node] : nodes) {
        node.position.reset();
        node.collapsed = false;
        for (const InputPort& port : registry.find(graph, node)->inputs)
            node.values.emplace(port.name, port.defaultValue);
    }
    return nodes;
}

} // namespace

std::string freeName(const std::string& wanted, const std::function<bool(const std::string&)>& taken) {
    const std::string stem = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1);
    std::string name = wanted;
    for (int number = 2; taken(name); ++number)
        name = stem + std::to_string(number);
    return name;
}

NodeId freeId(const Nodes& nodes, const NodeId& wanted) {
    return freeName(wanted, [&](const NodeId& id) { return nodes.contains(id); });
}

std::map<NodeId, NodeId> copyNodes(const Graph& from, const std::set<NodeId>& ids, Graph& into,
                                   const Registry& registry) {
    Graph part{.folder = from.folder};
    for (const NodeId& id : ids)
        part.nodes[id] = from.nodes.at(id);
    const std::vector<std::string> needed = groupsUsedBy(part.nodes, from);
    for (const std::string& name : needed)
        part.groups[name] = from.groups.at(name);
    rebaseFiles(part, registry, into.folder);

    Renames names;
    for (const std::string& name : needed) {
        Group& group = part.groups.at(name);
        renameGroups(group.nodes, names);
        const Nodes essence = essenceOf(group.nodes, into, registry);
        names[name] = freeName(name, [&](const std::string& candidate) {
            const auto other = into.groups.find(candidate);
            return other != into.groups.end() && essenceOf(other->second.nodes, into, registry) != essence;
        });
        into.groups.emplace(names[name], std::move(group));
    }
    renameGroups(part.nodes, names);

    Renames copies;
    for (const NodeId& id : ids)
        into.nodes[copies[id] = freeId(into.nodes, id)];
    for (auto& [id, node] : part.nodes) {
        std::erase_if(node.wires, [&](const auto& entry) { return !ids.contains(entry.second.from); });
        for (auto& [input, wire] : node.wires)
            wire.from = copies.at(wire.from);
        into.nodes[copies.at(id)] = std::move(node);
    }
    return copies;
}

} // namespace loom
