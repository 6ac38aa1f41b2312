#pragma once

#include "core/graph/node_type.h"

#include <set>

namespace loom {

/// A node that stands for the group that its setting "group" names.
inline constexpr std::string_view instanceNodeType = "group.instance";
/// Inside a group, these declare its ports. Their wires enter at "default" and at "value".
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
/// A node of one of those two types that declares `port`.
Node declaring(std::string_view type, const InputPort& port, std::size_t order);
/// The nodes of one of those two types, in the order of their ports.
std::vector<const Nodes::value_type*> portNodes(const Nodes& nodes, std::string_view type);

/// The groups that `nodes` stand for, and those that these need in turn, each after those that it needs.
/// The graph must have passed checkGroups().
std::vector<std::string> groupsUsedBy(const Nodes& nodes, const Graph& graph);

/// Calls `visit` with the graph's own nodes, under no name, and with those of each group.
void forEachLevel(Graph& graph, const std::function<void(const std::string& group, Nodes&)>& visit);

/// Calls `visit` with a copy of each group as a graph of its own. An Error is said to lie in that group.
void forEachGroup(const Graph& graph, const std::function<void(const std::string& name, Graph& inside)>& visit);

/// Throws an Error for a group that is missing, holds itself, has ports that clash, or passes a limit.
void checkGroups(const Graph& graph);

} // namespace loom
