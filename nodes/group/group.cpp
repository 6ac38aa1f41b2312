#include "core/graph/groups.h"
#include "nodes/ports.h"

namespace loom {
namespace {

std::vector<InputPort> portSettings() {
    std::vector<std::string> types;
    types.reserve(groupPortTypes.size());
    for (const PortType type : groupPortTypes)
        types.emplace_back(nameOf(type));
    return {port::text("name", declaredPort({}).name, "What the port is called outside the group."),
            port::choice("type", types, "What it carries."),
            port::integer("order", 0, {0, 10}, "Ports are listed by this, and then by name.", {-1000, 1000}),
            port::text("help", "", "A line for whoever uses the group.")};
}

/// The socket by which a wire enters the node of a port.
InputPort socketOf(const Node& node, std::string name, std::string help) {
    const InputPort declared = declaredPort(node);
    InputPort socket{std::move(name), declared.type, 0.0, std::move(help), declared.slider};
    if (socket.type == PortType::Vector)
        socket.defaultValue = Vector{};
    else if (socket.type == PortType::Color)
        socket.defaultValue = Color{};
    return socket;
}

const Declaration input([] {
    NodeType type{
        .name = std::string(groupInputNodeType),
        .title = "Group input",
        .help = "Inside a group, this gives the group an input.",
        .keywords = {"port", "socket", "argument"},
        .inputs = portSettings(),
        .outputs = {{"value", PortType::Scalar, "What the group is given."}},
        .lower =
            [](Lowering& in) {
                // With no material to give, it counts as no wire.
                if (in.type().outputs[0].type == PortType::Material)
                    in.output(in.wired("default") ? in.material("default") : ir::Values());
                else
                    in.output(in["default"]);
            },
        .specialise =
            [](NodeType& own, const Graph&, const Node& node) {
                const InputPort socket =
                    socketOf(node, "default",
                             "What a new instance starts with. A wire here holds wherever the instance has none.");
                own.title = "Input: " + declaredPort(node).name;
                own.inputs.insert(own.inputs.begin() + 2, socket);
                own.outputs[0].type = socket.type;
            },
    };
    const Bounds slider = declaredPort({}).slider;
    type.inputs.insert(type.inputs.begin() + 2,
                       {{"low", PortType::Number, slider.low, "Where its slider starts."},
                        {"high", PortType::Number, slider.high, "Where its slider ends.", {0, 10}}});
    return type;
});

const Declaration output([] {
    return NodeType{
        .name = std::string(groupOutputNodeType),
        .title = "Group output",
        .help = "Inside a group, this gives the group an output.",
        .keywords = {"port", "socket", "result"},
        .inputs = portSettings(),
        .lower = [](Lowering& in) { in.readAll(); },
        .specialise =
            [](NodeType& own, const Graph&, const Node& node) {
                own.title = "Output: " + declaredPort(node).name;
                own.inputs.insert(own.inputs.begin() + 2, socketOf(node, "value", "What the group gives."));
            },
    };
});

void fitToGroup(NodeType& type, const Graph& graph, const Node& node) {
    const auto found = graph.groups.find(groupOf(node));
    if (found == graph.groups.end())
        return;
    const auto& [name, group] = *found;
    type.title = name;
    if (!group.help.empty())
        type.help = group.help;
    for (const auto* entry : portNodes(group.nodes, groupInputNodeType))
        type.inputs.push_back(declaredPort(entry->second));
    for (const auto* entry : portNodes(group.nodes, groupOutputNodeType)) {
        const InputPort declared = declaredPort(entry->second);
        type.outputs.push_back({declared.name, declared.type, declared.help});
    }
}

const Declaration instance([] {
    return NodeType{
        .name = std::string(instanceNodeType),
        .title = "Group",
        .help = "Stands for a group of nodes. Its ports are those that the group declares.",
        .keywords = {"subgraph", "macro", "function"},
        .inputs = {port::text("group", "", "The name of the group.")},
        // Instances are expanded before lowering, so there is nothing left to do.
        .lower = [](Lowering& in) { in.readAll(); },
        .specialise = fitToGroup,
    };
});

} // namespace
} // namespace loom
