#pragma once

#include "core/graph/literal.h"

#include <map>
#include <optional>
#include <set>
#include <string>

namespace loom {

using NodeId = std::string;
using NodeSet = std::set<NodeId>;

/// A reference to one output of one node. Node::wires stores it at the input that it feeds.
struct Wire {
    NodeId from;
    std::string output; ///< Empty for the node's first output.

    bool operator==(const Wire&) const = default;
};

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

/// Fields of a file that this version does not know, as JSON text by key, so that saving loses none of them.
using UnknownFields = std::map<std::string, std::string>;

struct Node {
    std::string type;
    std::map<std::string, Literal> values; ///< By input name. A missing input takes its default.
    std::map<std::string, Wire> wires;     ///< By input name. A wire overrides the input's value.
    std::optional<Point> position;
    bool muted = false;     ///< It passes an input on unchanged.
    bool collapsed = false; ///< The canvas shows only its title.
    UnknownFields unknownFields;

    bool operator==(const Node&) const = default;
};

using Nodes = std::map<NodeId, Node>;

/// Reads a literal from a node that has not been validated yet. Returns `defaultValue` if it is missing or of another
/// type.
template <typename Kind>
Kind settingOf(const Node& node, const std::string& input, Kind defaultValue) {
    const auto found = node.values.find(input);
    const Kind* value = found == node.values.end() ? nullptr : std::get_if<Kind>(&found->second);
    return value != nullptr ? *value : defaultValue;
}

/// A reusable subgraph. A group.instance node uses it: see groups.h.
struct Group {
    Nodes nodes;
    std::string help;
    UnknownFields unknownFields;

    bool operator==(const Group&) const = default;
};

/// While the editor has a group open: the rest of the document, which feeds that group's inputs.
struct Scope {
    Nodes top;                ///< The document's own nodes.
    std::vector<NodeId> path; ///< The instances that were entered, from the top down.

    bool operator==(const Scope&) const = default;
};

/// How much time the filter may spend.
enum class Quality { Draft, Normal, High, Best };

/// The names of the qualities in files and on the command line, in the order of the enumeration.
inline constexpr std::array<const char*, 4> qualityNames{"draft", "normal", "high", "best"};

/// The key of the export setting that holds a folder. It is rewritten with the graph's other paths when the graph
/// moves.
inline constexpr const char* exportFolderKey = "folder";

/// A document. It is a plain value: a copy is a snapshot that another thread may read.
struct Graph {
    Nodes nodes;
    bool tile = false;
    Quality quality = Quality::Normal;
    std::map<std::string, Group> groups;           ///< By name.
    std::string folder;                            ///< The base of its relative paths. It is not saved.
    std::map<std::string, Literal> exportSettings; ///< The export dialog's last settings.
    UnknownFields unknownFields;

    /// Set where `nodes` are those of an open group. Such a graph compiles as the whole document does.
    std::optional<Scope> scope;

    bool operator==(const Graph&) const = default;
};

} // namespace loom
