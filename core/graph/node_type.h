#pragma once

#include "core/base/limits.h"
#include "core/graph/graph.h"

#include <functional>
#include <string_view>

namespace loom {

/// The compiler's context for translating one node (core/compiler/lowering.h). This layer only stores the functions
/// that take it, so that a node type is one declaration. It never calls them, and builds and links without the
/// compiler.
class Lowering;

/// The type of an input or an output. Those up to Material travel along wires; the others are settings of a node.
enum class PortType {
    Scalar,
    Vector,
    Color,
    Any,      ///< Scalar, vector or colour. An Any output takes the widest type among its node's Any inputs.
    Material, ///< Every input of the output node at once. Its literal is a placeholder, and is not saved.
    Integer,
    Toggle,
    Choice,
    Stops,
    Weights,
    Text,
    Formula,
    File, ///< A path, which is relative to Graph::folder unless it is absolute. Empty for none.
    Curve,
    Path,
    Swatches,
    Number,        ///< A scalar that takes no wire.
    ConstantColor, ///< A colour that takes no wire.
    Kernels,       ///< Patches of a power spectrum: see core/spectrum/kernels.h.
    Cosines,       ///< Rows of (frequency along x, along y, amplitude, phase in turns).
};

constexpr bool takesWire(PortType type) {
    return type <= PortType::Material;
}

/// The type's name in messages and in `noiseloom nodes`.
std::string_view nameOf(PortType type);

struct Bounds {
    double low = -limits::magnitude;
    double high = limits::magnitude;

    bool operator==(const Bounds&) const = default;
};

struct InputPort {
    std::string name;
    PortType type = PortType::Scalar;
    Literal defaultValue = 0.0; ///< Saved files rely on it, so it never changes.
    std::string help;
    Bounds slider{0, 1};              ///< The range of its slider in the editor.
    Bounds allowed{};                 ///< A literal outside it is an error.
    std::vector<std::string> choices; ///< For a choice. For a file, the extensions that suit it, such as "png".
    bool structural = false;          ///< Its value selects code, as `dimensions` does, so it gets no slider.

    bool operator==(const InputPort&) const = default;
};

struct OutputPort {
    std::string name;
    PortType type = PortType::Scalar;
    std::string help;

    bool operator==(const OutputPort&) const = default;
};

/// The one declaration of a kind of node. The editor, the file reader, the compiler and the reference all derive from
/// it.
struct NodeType {
    std::string name; ///< "category.kind"
    std::string title;
    std::string help;
    std::vector<std::string> keywords; ///< Other words that an artist may search for.
    std::vector<InputPort> inputs;
    std::vector<OutputPort> outputs;
    std::function<void(Lowering&)> lower; ///< Reads the node's inputs, and builds its outputs in the IR.

    /// For a type whose ports depend on a node's settings, such as a formula or a group instance: adapts a copy of the
    /// type to that node. The node may not be valid yet, and this must not throw.
    std::function<void(NodeType&, const Graph&, const Node&)> specialise;

    std::string_view category() const;

    /// Null if there is no such port.
    const InputPort* input(std::string_view port) const;
    /// Null if there is no such port. An empty name means the first output.
    const OutputPort* output(std::string_view port) const;
};

/// The literal of `node` for `port`, or the port's default.
const Literal& valueOf(const Node& node, const InputPort& port);

/// The type of the node that ends every graph.
inline constexpr std::string_view materialNodeType = "output.material";

} // namespace loom
