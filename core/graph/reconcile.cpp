#include "core/graph/reconcile.h"

#include "core/graph/checks.h"
#include "core/graph/copying.h"
#include "core/graph/groups.h"
#include "core/graph/parameters.h"
#include "core/graph/validate.h"

#include <algorithm>

namespace loom {
namespace {

/// The node of that id and type before the edit, if there was one.
const Node* formerOf(const Graph& before, const std::string& group, const NodeId& id, const Node& node) {
    const auto found = before.groups.find(group);
    if (!group.empty() && found == before.groups.end())
        return nullptr;
    const Nodes& nodes = group.empty() ? before.nodes : found->second.nodes;
    const auto former = nodes.find(id);
    return former != nodes.end() && former->second.type == node.type ? &former->second : nullptr;
}

template <typename Port>
std::vector<std::string> namesOnlyIn(const std::vector<Port>& ports, const std::vector<Port>& others) {
    std::vector<std::string> names;
    for (const Port& port : ports) {
        if (std::ranges::find(others, port.name, &Port::name) == others.end())
            names.push_back(port.name);
    }
    return names;
}

/// What became of each port that is gone. If one went and one came, it was renamed; otherwise it has no new name.
template <typename Port>
std::map<std::string, std::string> fatesOf(const std::vector<Port>& before, const std::vector<Port>& after) {
    const std::vector<std::string> gone = namesOnlyIn(before, after);
    const std::vector<std::string> come = namesOnlyIn(after, before);
    std::map<std::string, std::string> fates;
    for (const std::string& name : gone)
        fates[name] = gone.size() == 1 && come.size() == 1 ? come[0] : "";
    return fates;
}

template <typename Map>
void moveKey(Map& map, const std::string& from, const std::string& to) {
    if (auto entry = map.extract(from); entry && !to.empty())
        map.emplace(to, std::move(entry.mapped()));
}

void reconcileInputs(Node& node, const NodeType& old, const NodeType& type) {
    std::map<std::string, const InputPort*> formerPorts;
    for (const auto& [from, to] : fatesOf(old.inputs, type.inputs)) {
        moveKey(node.values, from, to);
        moveKey(node.wires, from, to);
        formerPorts[to] = old.input(from);
    }
    for (const InputPort& port : type.inputs) {
        const InputPort* former = formerPorts.contains(port.name) ? formerPorts[port.name] : old.input(port.name);
        Literal& value = node.values.emplace(port.name, port.defaultValue).first->second;
        if (former == nullptr ||
            (former->type == port.type && former->allowed == port.allowed && former->choices == port.choices))
            continue;
        if (!takesWire(port.type))
            node.wires.erase(port.name);
        try {
            checkLiteral(value, port, {});
            if (port.type != PortType::Any && value.index() != port.defaultValue.index())
                value = port.defaultValue;
        } catch (const Error&) {
            value = port.defaultValue;
        }
    }
}

void reconcileWiresFrom(Nodes& nodes, const NodeId& id, const NodeType& old, const NodeType& type) {
    const std::map<std::string, std::string> fates = fatesOf(old.outputs, type.outputs);
    for (auto& [other, node] : nodes) {
        for (auto entry = node.wires.begin(); entry != node.wires.end();) {
            Wire& wire = entry->second;
            const OutputPort* port = wire.from == id ? old.output(wire.output) : nullptr;
            const std::string name = port == nullptr              ? ""
                                     : fates.contains(port->name) ? fates.at(port->name)
                                                                  : port->name;
            if (!name.empty())
                wire.output = name == type.outputs.front().name ? "" : name;
            entry = port != nullptr && name.empty() ? node.wires.erase(entry) : std::next(entry);
        }
    }
}

/// False if no node's ports have changed.
bool reconcilePorts(const Graph& before, const Graph& after, const std::string& group, Nodes& nodes,
                    const Registry& registry) {
    bool changed = false;
    for (auto& [id, node] : nodes) {
        const NodeType* general = registry.find(node.type);
        if (general == nullptr || !general->specialise)
            continue;
        const NodeType& type = *registry.find(after, node);
        const Node* former = formerOf(before, group, id, node);
        const NodeType& old = former != nullptr ? *registry.find(before, *former) : type;
        reconcileInputs(node, old, type);
        if (old.outputs != type.outputs)
            reconcileWiresFrom(nodes, id, old, type);
        changed = changed || &old != &type;
    }
    return changed;
}

void dropMisfits(Graph& graph, const Registry& registry) {
    for (const auto& [input, reason] : misfitWires(graph, registry))
        graph.nodes.at(input.first).wires.erase(input.second);
}

void namePorts(const Graph& before, const std::string& group, Nodes& nodes) {
    for (const std::string_view type : {groupInputNodeType, groupOutputNodeType}) {
        std::set<std::string> names;
        std::vector<NodeId> added;
        double last = -1;
        for (const auto* entry : portNodes(nodes, type)) {
            if (formerOf(before, group, entry->first, entry->second) == nullptr) {
                added.push_back(entry->first);
            } else {
                names.insert(declaredPort(entry->second).name);
                last = settingOf(entry->second, "order", 0.0);
            }
        }
        for (const NodeId& id : added) {
            Node& node = nodes.at(id);
            const auto taken = [&](const std::string& name) { return names.contains(name); };
            node.values["name"] = *names.insert(freeName(declaredPort(node).name, taken)).first;
            node.values["order"] = last = std::max(last + 1, settingOf(node, "order", 0.0));
        }
    }
}

/// What was just set holds, and the rest gives way: a value widens its range, and an end moves the value.
Parameter reconciled(Parameter parameter, const Parameter& former) {
    Bounds& range = parameter.range;
    if (range.low != former.range.low)
        range.high = std::max(range.low, range.high);
    range.low = std::min(range.low, range.high);
    const auto clamped = [&](double number) { return std::clamp(number, range.low, range.high); };
    if (parameter.value != former.value) {
        const Vector parts = parameter.components();
        range = {std::min(range.low, std::ranges::min(parts)), std::max(range.high, std::ranges::max(parts))};
    } else if (auto* color = std::get_if<Color>(&parameter.value)) {
        *color = {clamped(color->red), clamped(color->green), clamped(color->blue), color->alpha};
    } else {
        parameter.value = clamped(std::get<double>(parameter.value));
    }
    return parameter;
}

/// A node that was edited leads those that were not, and those lead one that has just taken their name.
void reconcileParameters(const Graph& before, Graph& after) {
    enum Standing { Newcomer, Unchanged, Edited };
    std::map<std::pair<std::string, PortType>, std::pair<Standing, Parameter>> leaders;
    std::vector<Node*> all;
    forEachLevel(after, [&](const std::string& group, Nodes& nodes) {
        for (auto& [id, node] : nodes) {
            if (!isParameter(node))
                continue;
            all.push_back(&node);
            const Node* former = formerOf(before, group, id, node);
            std::pair claim{Newcomer, parameterOf(node)};
            if (const Parameter old = former != nullptr ? parameterOf(*former) : Parameter{.name = {}};
                old.name == claim.second.name)
                claim = {old == claim.second ? Unchanged : Edited, reconciled(claim.second, old)};
            auto& leader = leaders.try_emplace({claim.second.name, claim.second.type()}, claim).first->second;
            if (claim.first > leader.first)
                leader = claim;
        }
    });
    for (Node* node : all) {
        const Parameter own = parameterOf(*node);
        if (const Parameter& agreed = leaders.at({own.name, own.type()}).second; agreed != own)
            assign(*node, agreed);
    }
}

} // namespace

void reconcileAfterEdit(const Graph& before, Graph& after, const Registry& registry) {
    reconcileParameters(before, after);
    for (auto& [name, group] : after.groups) {
        if (before.groups.contains(name))
            namePorts(before, name, group.nodes);
    }
    checkGroups(after);

    std::set<std::string> changed;
    forEachLevel(after, [&](const std::string& group, Nodes& nodes) {
        if (reconcilePorts(before, after, group, nodes, registry))
            changed.insert(group);
    });
    if (changed.erase("") > 0)
        dropMisfits(after, registry);
    if (changed.empty())
        return;
    forEachGroup(after, [&](const std::string& name, Graph& inside) {
        if (changed.contains(name)) {
            dropMisfits(inside, registry);
            after.groups.at(name).nodes = inside.nodes;
        }
    });
}

} // namespace loom
