#pragma once

#include "core/compiler/shader.h"
#include "core/graph/channels.h"
#include "core/graph/expansion.h"
#include "core/graph/registry.h"
#include "core/ir/ops.h"

#include <set>

namespace loom {

/// The first stage of a compile: it calls each node's `lower` function, in the order of the wires, to turn the graph
/// into fields. It is also the `in` through which such a function reads its inputs and sets its outputs. Nothing is
/// sampled or differentiated here, so the fields may hold deferred operations: see core/transform/resolve.h.
class Lowering {
public:
    /// The graph must be valid. The parameters in `exposed` become uniforms, and any others plain numbers.
    Lowering(const Graph& graph, const Registry& registry, ir::Program& program, Diagnostics& diagnostics,
             const std::vector<Parameter>& exposed = {});

    /// A field for each Channel but the height's gradient. Throws an Error unless there is one output node.
    ir::Values lowerMaterial();
    /// The field at one output. For a material, that is its base colour. Throws an Error if there is no such output.
    ir::Value lowerOutput(const Wire& wire);
    /// The output as a material: itself if it is one, else the base colour of the default.
    ir::Values lowerProbe(const Wire& wire);
    /// Lowers one node alone, with a stand-in on each wire, and gives the inputs that it read. The editor greys out the
    /// rest.
    std::set<std::string> dryRun(const NodeId& id);
    /// Scalar, Vector, Color or Material.
    PortType typeOf(const Wire& wire) const;

    /// An input of the current node as a field. A scalar at a port of type Any stays a scalar.
    ir::Value operator[](std::string_view input);
    /// An input of the type Material: a field for each Channel. With no wire it is the default material.
    ir::Values material(std::string_view input) const;
    /// What the current node gives, which must be a parameter.
    ir::Value parameter() const;
    /// Counts every input of the current node as in use.
    void readAll() const;
    /// Counts one input as in use, without making a field of it.
    void markRead(std::string_view input) const { port(input); }
    const std::string& choice(std::string_view input) const { return std::get<std::string>(literal(input)); }
    double integer(std::string_view input) const { return std::get<double>(literal(input)); }
    bool toggle(std::string_view input) const { return std::get<bool>(literal(input)); }
    const Stops& stops(std::string_view input) const { return std::get<Stops>(literal(input)); }
    const Weights& weights(std::string_view input) const { return std::get<Weights>(literal(input)); }

    const std::string& text(std::string_view input) const { return choice(input); }
    const PointList& points(std::string_view input) const { return std::get<PointList>(literal(input)); }
    const Swatches& swatches(std::string_view input) const { return std::get<Swatches>(literal(input)); }
    bool wired(std::string_view input) const;
    /// With its groups expanded.
    const Graph& graph() const { return graph_; }
    const NodeId& node() const { return current_; }
    /// The current node's type, with the ports that its settings give it.
    const NodeType& type() const { return typeOfNode(current_); }

    /// A count of repeats per unit. In a tiling graph it is moved to the nearest multiple of `multiple` that is at
    /// least `least` in size, and a warning on `subject` says so.
    ir::Value repeats(ir::Value count, const std::string& subject, double multiple = 1, double least = 1);
    bool tiles() const { return graph_.tile; }
    /// Reports a warning about the current node.
    void warn(DiagnosticCode code, std::string message);

    ir::Program& program() const { return program_; }
    ir::Value position() const { return ir::position(program_); }
    ir::Value number(double value) const { return program_.number(value); }
    ir::Value number(const Color& color) const;

    /// Sets the node's next output, in the order of their declaration.
    void output(ir::Value value);
    /// The same for a material.
    void output(const ir::Values& material) { outputs_[current_].push_back(material); }

private:
    void lowerUpTo(const NodeId& last);
    void passOn();
    const ir::Values& read(const Wire& wire) const;
    const Wire* wireInto(std::string_view input) const;
    const NodeType& typeOfNode(const NodeId& id) const;
    const InputPort& port(std::string_view input) const;
    const Literal& literal(std::string_view input) const;

    Expansion expansion_;
    const Graph& graph_;
    const Registry& registry_;
    ir::Program& program_;
    Diagnostics& diagnostics_;
    std::map<NodeId, PortType> anyTypes_;
    std::map<std::string, std::size_t> exposed_;
    /// For each output: one field, all those of a material, or none if a muted node has nothing to pass on.
    std::map<NodeId, std::vector<ir::Values>> outputs_;

    NodeId current_;
    std::set<std::string>* inputsRead_ = nullptr; ///< Only during a dry run.
};

/// What a material is where the graph says nothing.
ir::Values defaultMaterial(ir::Program& program);

/// The members that LoomMaterial needs for a material: the required channels, and the optional ones that it sets.
std::vector<Channel> channelsOf(const ir::Values& material);

} // namespace loom
