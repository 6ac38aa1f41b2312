#include "core/graph/groups.h"

#include "core/base/error.h"
#include "core/base/wording.h"

#include <algorithm>

namespace loom {
namespace {

/// What some nodes come to once their groups are expanded.
struct Extent {
    std::size_t nodes = 0;
    std::size_t depth = 0;
};

/// Measures each group once, so that nesting which would expand exponentially is refused at once.
class Nesting {
public:
    explicit Nesting(const Graph& graph) : graph_(graph) {}

    Extent of(const Nodes& nodes) {
        Extent total;
        for (const auto& [id, node] : nodes) {
            const SourceLocation place{.node = id, .input = "group", .group = open_.empty() ? "" : open_.back()};
            const Extent own = isInstance(node) ? ofGroup(groupOf(node), place) : Extent{};
            total = {total.nodes + std::max<std::size_t>(own.nodes, 1), std::max(total.depth, own.depth)};
            if (total.nodes > limits::nodes)
                throw Error(DiagnosticCode::LimitExceeded,
                            "the graph is over the limit of " + std::to_string(limits::nodes) +
                                " nodes once its groups are expanded",
                            {.node = id, .group = place.group});
        }
        return total;
    }

    Extent ofGroup(const std::string& name, const SourceLocation& place) {
        const auto known = extents_.find(name);
        const std::size_t depth = open_.size() + (known == extents_.end() ? 1 : known->second.depth);
        refuseLoop(name, place);
        if (depth > limits::nestedGroups)
            throw Error(DiagnosticCode::LimitExceeded,
                        "this is over the limit of " + std::to_string(limits::nestedGroups) + " nested groups", place);
        if (known != extents_.end())
            return known->second;
        const Group& group = require(name, place);
        open_.push_back(name);
        const Extent inside = of(group.nodes);
        open_.pop_back();
        return extents_[name] = {inside.nodes, inside.depth + 1};
    }

private:
    const Group& require(const std::string& name, const SourceLocation& place) const {
        if (const auto found = graph_.groups.find(name); found != graph_.groups.end())
            return found->second;
        std::vector<std::string> names;
        names.reserve(graph_.groups.size());
        for (const auto& [other, group] : graph_.groups)
            names.push_back(other);
        throw Error("there is no group " + inQuotes(name) + suggestion(name, names), place);
    }

    void refuseLoop(const std::string& name, const SourceLocation& place) const {
        std::string loop;
        for (auto each = std::ranges::find(open_, name); each != open_.end(); ++each)
            loop += inQuotes(*each) + " -> ";
        if (!loop.empty())
            throw Error("a group cannot contain itself: " + loop + inQuotes(name), place);
    }

    const Graph& graph_;
    std::vector<std::string> open_;
    std::map<std::string, Extent> extents_;
};

void checkPorts(const std::string& group, const Nodes& nodes, std::string_view type) {
    const std::string kind = type == groupInputNodeType ? "input" : "output";
    std::set<std::string> names;
    for (const auto* entry : portNodes(nodes, type)) {
        const SourceLocation place{.node = entry->first, .input = "name", .group = group};
        const std::string name = declaredPort(entry->second).name;
        if (name.empty())
            throw Error("a group's " + kind + " needs a name", place);
        if (name == "group" && type == groupInputNodeType)
            throw Error(R"(an input cannot be called "group": that is the setting which picks the group)", place);
        if (!names.insert(name).second)
            throw Error("the group has another " + kind + " called " + inQuotes(name), place);
        if (names.size() > limits::groupPorts)
            throw Error(DiagnosticCode::LimitExceeded,
                        "the group is over the limit of " + std::to_string(limits::groupPorts) + " " + kind + "s",
                        place);
    }
}

void collectUsed(const Nodes& nodes, const Graph& graph, std::set<std::string>& seen, std::vector<std::string>& order) {
    for (const auto& [id, node] : nodes) {
        const auto group = isInstance(node) ? graph.groups.find(groupOf(node)) : graph.groups.end();
        if (group != graph.groups.end() && seen.insert(group->first).second) {
            collectUsed(group->second.nodes, graph, seen, order);
            order.push_back(group->first);
        }
    }
}

} // namespace

bool isInstance(const Node& node) {
    return node.type == instanceNodeType;
}

bool isGroupPort(const Node& node) {
    return node.type == groupInputNodeType || node.type == groupOutputNodeType;
}

Node instanceOf(const std::string& group) {
    return {.type = std::string(instanceNodeType), .values = {{"group", group}}};
}

std::string groupOf(const Node& instance) {
    return settingOf(instance, "group", std::string());
}

InputPort declaredPort(const Node& node) {
    InputPort port{.name = settingOf(node, "name", std::string("value")),
                   .help = settingOf(node, "help", std::string()),
                   .slider = {settingOf(node, "low", 0.0), settingOf(node, "high", 1.0)}};
    for (const PortType type : groupPortTypes) {
        if (settingOf(node, "type", std::string()) == nameOf(type))
            port.type = type;
    }
    const double number = settingOf(node, "default", 0.0);
    if (port.type == PortType::Vector)
        port.defaultValue = settingOf(node, "default", Vector{number, number, number});
    else if (port.type == PortType::Color)
        port.defaultValue = settingOf(node, "default", Color{number, number, number});
    else if (port.type == PortType::Scalar)
        port.defaultValue = number;
    if (port.slider.low >= port.slider.high)
        port.slider.high = port.slider.low + 1;
    return port;
}

Node declaring(std::string_view type, const InputPort& port, std::size_t order) {
    Node node{.type = std::string(type),
              .values = {{"name", port.name},
                         {"type", std::string(nameOf(port.type))},
                         {"order", static_cast<double>(order)},
                         {"help", port.help}}};
    if (type == groupInputNodeType)
        node.values.insert({{"default", port.defaultValue}, {"low", port.slider.low}, {"high", port.slider.high}});
    return node;
}

std::vector<const Nodes::value_type*> portNodes(const Nodes& nodes, std::string_view type) {
    std::vector<const Nodes::value_type*> found;
    for (const auto& entry : nodes) {
        if (entry.second.type == type)
            found.push_back(&entry);
    }
    std::ranges::stable_sort(found, {}, [](const Nodes::value_type* entry) {
        return std::pair(settingOf(entry->second, "order", 0.0), declaredPort(entry->second).name);
    });
    return found;
}

std::vector<std::string> groupsUsedBy(const Nodes& nodes, const Graph& graph) {
    std::set<std::string> seen;
    std::vector<std::string> order;
    collectUsed(nodes, graph, seen, order);
    return order;
}

void forEachLevel(Graph& graph, const std::function<void(const std::string& group, Nodes&)>& visit) {
    visit({}, graph.nodes);
    for (auto& [name, group] : graph.groups)
        visit(name, group.nodes);
    if (graph.scope)
        visit({}, graph.scope->top);
}

void forEachGroup(const Graph& graph, const std::function<void(const std::string& name, Graph& inside)>& visit) {
    Graph inside{.tile = graph.tile, .groups = graph.groups, .folder = graph.folder};
    for (const auto& [name, group] : graph.groups) {
        inside.nodes = group.nodes;
        try {
            visit(name, inside);
        } catch (const Error& error) {
            throw error.inGroup(name);
        }
    }
}

void checkGroups(const Graph& graph) {
    Nesting nesting(graph);
    nesting.of(graph.nodes);
    for (const auto& [name, group] : graph.groups) {
        if (name.empty())
            throw Error("a group needs a name");
        nesting.ofGroup(name, {.group = name});
        checkPorts(name, group.nodes, groupInputNodeType);
        checkPorts(name, group.nodes, groupOutputNodeType);
        for (const auto& [id, node] : group.nodes) {
            if (node.type == materialNodeType)
                throw Error("the material's output cannot be inside a group; give the group an output of the type "
                            "\"material\" instead",
                            {.node = id, .group = name});
        }
    }
}

} // namespace loom
