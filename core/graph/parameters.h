#pragma once

#include "core/graph/node_type.h"

namespace loom {

inline constexpr std::string_view parameterNodeType = "input.parameter";
inline constexpr std::string_view colorParameterNodeType = "input.color_parameter";

/// A value that the artist has named, so that the command line or an export's host can set it. All parameter nodes of
/// one name stand for the same one. The defaults here are those of the nodes.
struct Parameter {
    std::string name = "parameter";
    Literal value = 0.5; ///< A number or a colour.
    Bounds range{0, 1};  ///< For a colour, of each component.
    std::string help;

    /// Scalar or Color.
    PortType type() const;
    /// The value as a vector, in which a number fills all three components.
    Vector components() const;

    bool operator==(const Parameter&) const = default;
};

inline constexpr Color defaultParameterColor{0.8, 0.8, 0.8};

bool isParameter(const Node& node);
Parameter parameterOf(const Node& node);
/// Sets the type and the inputs of `node` so that it declares `parameter`.
void assign(Node& node, const Parameter& parameter);

/// The parameters of a graph and of the groups that it uses, by name. Throws an Error if one is out of its range, or
/// if nodes that share a name disagree.
std::vector<Parameter> parametersOf(const Graph& graph);

/// Rewrites every node of the parameter `name`, in groups too.
void replaceParameter(Graph& graph, const std::string& name, const Parameter& parameter);

/// Sets a parameter from the text of a number or of a hex colour, or throws an Error.
void setParameter(Graph& graph, const std::string& name, std::string_view text);

} // namespace loom
