#include "tests/support/graphs.h"

#include "core/compiler/compile.h"
#include "core/compiler/lowering.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/parameters.h"
#include "core/graph/validate.h"
#include "core/transform/resolve.h"
#include "nodes/catalogue.h"
#include "tests/support/dice.h"
#include "tests/support/examples.h"

namespace loom::test {

Wire GraphBuilder::add(const std::string& type, const Inputs& inputs) {
    const NodeId id = type.substr(type.find('.') + 1) + std::to_string(graph.nodes.size());
    Node& node = graph.nodes[id] = {type};
    for (const auto& [name, input] : inputs) {
        if (const auto* wire = std::get_if<Wire>(&input.content))
            node.wires[name] = *wire;
        else
            node.values[name] = std::get<Literal>(input.content);
    }
    return {id};
}

Wire GraphBuilder::perlinSum(double scale, Inputs sum) {
    sum.emplace("source", add("noise.perlin", {{"scale", scale}, {"seed", static_cast<double>(graph.nodes.size())}}));
    return add("fractal.sum", sum);
}

Wire GraphBuilder::greyRamp(const Wire& value, double low, double high) {
    return add("lut.ramp", {{"value", value}, {"stops", Stops{{low, {0.02, 0.02, 0.02}}, {high, {0.9, 0.9, 0.9}}}}});
}

Graph GraphBuilder::material(const Inputs& inputs) const {
    GraphBuilder whole = *this;
    whole.add("output.material", inputs);
    return whole.graph;
}

Graph randomGraph(unsigned seed) {
    Dice dice(seed);
    std::vector<const NodeType*> types;
    for (const auto& [name, type] : catalogue().types()) {
        if (type.category() != "noise" && type.category() != "group" && !isParameter({name}) && !type.outputs.empty())
            types.push_back(&type);
    }
    std::vector<const NodeType*> order;
    for (int sum = 0; sum < 2; ++sum)
        order.insert(order.end(), {catalogue().find("noise.perlin"), catalogue().find("fractal.sum")});
    for (int other = 0; other < 6; ++other)
        order.push_back(dice.among(types));
    order.push_back(catalogue().find(dice.among<std::string>({"lut.ramp", "math.clamp", "math.smoothstep"})));
    order.push_back(catalogue().find(materialNodeType));

    Graph graph;
    std::vector<NodeId> ids;
    for (const NodeType* type : order) {
        const NodeId id = "n" + std::to_string(ids.size());
        graph.nodes[id] = randomNode(*type, dice);
        const bool last = type->outputs.empty();
        for (const InputPort& port : type->inputs) {
            const bool first = &port == type->inputs.data();
            const bool operand = port.type == PortType::Any || port.type == PortType::Color || port.name == "factor";
            const bool wanted = last ? first || port.name == "density" || (port.name == "height" && dice.chance(0.5))
                                     : first || dice.chance(operand ? 0.4 : 0.1);
            if (ids.empty() || !takesWire(port.type) || !wanted)
                continue;
            const Wire wire{last || (first && dice.chance(0.8)) ? ids.back() : dice.among(ids)};
            if (!refuseWire(graph, catalogue(), wire, id, port.name))
                graph.nodes[id].wires[port.name] = wire;
        }
        ids.push_back(id);
    }
    return graph;
}

Graph withOtherNumbers(Graph graph, unsigned seed) {
    Dice dice(seed);
    for (auto& [id, node] : graph.nodes) {
        for (const InputPort& port : catalogue().find(graph, node)->inputs) {
            // Zero and one are where a compiler is tempted to simplify.
            const Literal& old = valueOf(node, port);
            const bool round = port.type == PortType::Scalar && port.allowed.low <= 0 && dice.chance(0.2);
            node.values[port.name] = round ? Literal(dice.chance(0.5) ? 0.0 : 1.0) : dice.like(port, old);
        }
    }
    return graph;
}

Error refusalOf(const Graph& graph) {
    try {
        compile(graph, catalogue());
    } catch (const Error& error) {
        return error;
    }
    return Error("it compiled");
}

ir::Value fieldOf(const Graph& graph, const Wire& output, ir::Program& program) {
    ir::Program lowered = ir::Program::sharing(program, program.editable());
    Diagnostics diagnostics;
    const ir::Value field = Lowering(graph, catalogue(), lowered, diagnostics).lowerOutput(output);
    return ir::Resolver(program, ir::Resolver::Purpose::Filtering)({field})[0];
}

Graph exampleGraph(const std::string& name) {
    return loadGraph(exampleFile(name), catalogue());
}

} // namespace loom::test
