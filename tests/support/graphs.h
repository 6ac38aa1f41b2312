#pragma once

#include "core/base/error.h"
#include "core/graph/graph.h"
#include "core/ir/program.h"

namespace loom::test {

/// A literal or a wire, for an input of a node in a test.
struct Input {
    // NOLINTBEGIN(google-explicit-constructor)
    Input(double number) : content(Literal(number)) {}
    Input(int number) : content(Literal(static_cast<double>(number))) {}
    Input(bool on) : content(Literal(on)) {}
    Input(const char* choice) : content(Literal(std::string(choice))) {}
    Input(Vector vector) : content(Literal(vector)) {}
    Input(Color color) : content(Literal(color)) {}
    Input(Stops stops) : content(Literal(std::move(stops))) {}
    Input(Weights weights) : content(Literal(std::move(weights))) {}
    Input(std::string text) : content(Literal(std::move(text))) {}
    Input(PointList points) : content(Literal(std::move(points))) {}
    Input(Swatches swatches) : content(Literal(std::move(swatches))) {}
    Input(Wire wire) : content(std::move(wire)) {}
    // NOLINTEND(google-explicit-constructor)

    std::variant<Literal, Wire> content;
};

using Inputs = std::map<std::string, Input>;

class GraphBuilder {
public:
    /// Gives the new node's first output.
    Wire add(const std::string& type, const Inputs& inputs = {});

    /// A fractal sum of a new Perlin noise. `sum` holds further inputs of the sum.
    Wire perlinSum(double scale, Inputs sum = {});
    /// A ramp from near black at `low` to near white at `high`.
    Wire greyRamp(const Wire& value, double low, double high);

    /// The graph so far, with an output node that has these inputs.
    Graph material(const Inputs& inputs) const;
    Graph colored(const Wire& color) const { return material({{"base_color", color}}); }

    Graph graph;
};

/// A graph of about a dozen nodes of all kinds, with Perlin as its noise, that sets the base colour, the height and
/// the density. A seed always gives the same one.
Graph randomGraph(unsigned seed);

/// The same nodes and wires with other numbers, colours and places of stops.
Graph withOtherNumbers(Graph graph, unsigned seed);

/// One output of a graph, lowered and resolved into `program`.
ir::Value fieldOf(const Graph& graph, const Wire& output, ir::Program& program);

Graph exampleGraph(const std::string& name);

/// The Error that compiling the graph throws, or one whose cause is "it compiled".
Error refusalOf(const Graph& graph);

} // namespace loom::test
