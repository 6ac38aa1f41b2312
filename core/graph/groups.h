#pragma once

#include "core/graph/node_type.h"

#include <set>

namespace loom {

/// The type of a node that uses a group. Its setting "group" names the group.
inline constexpr std::string_view instanceNodeType = "group.instance";
/// Inside a group, nodes of these types declare its inputs and outputs. Their wires enter at "default" and at "value".
inline constexpr std::string_view groupInputNodeType = "group.input";
inline constexpr std::string_view groupOutputNodeType = "group.output";

/// The types that a group's port may have.
inline constexpr std::array groupPortTypes{PortType::Scalar, PortType::Vector, PortType::Color, PortType::Material};

bool isInstance(const Node& node);
bool isGroupPort(const Node& node);

Node instanceOf(const std::string& group);
/// The name of the group that an instance stands for.
std::string groupOf(const Node& instance);

/// The port that a group.input or group.output node declares.
InputPort declaredPort(const Node& node);
/// Makes a group.input or group.output node that declares `port`, at this place among the group's ports.
Node declaring(std::string_view type, const InputPort& port, std::size_t order);
/// The group.input or the group.output nodes, in the order of their ports.
std::vector<const Nodes::value_type*> portNodes(const Nodes& nodes, std::string_view type);

/// The groups that `nodes` use, directly or through other groups, each after those that it uses.
/// The graph must have passed checkGroups().
std::vector<std::string> groupsUsedBy(const Nodes& nodes, const Graph& graph);

/// Calls `visit` with the top-level nodes, under an empty name, and with the nodes of each group.
void forEachLevel(Graph& graph, const std::function<void(const std::string& group, Nodes&)>& visit);

/// Calls `visit` with a copy of each group as a graph of its own. An Error that it throws gets the group's name.
void forEachGroup(const Graph& graph, const std::function<void(const std::string& name, Graph& inside)>& visit);

/// Throws an Error for a group that is missing, holds itself, has ports that clash, or passes a limit.
void checkGroups(const Graph& graph);

} // namespace loom
