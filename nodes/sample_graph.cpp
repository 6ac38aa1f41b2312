#include "nodes/sample_graph.h"

#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"

#include <algorithm>

namespace loom {
namespace {

constexpr const char* upstreamNodes = R"json({"format": "noiseloom-graph", "version": 1,
"nodes": {
  "grain": {"type": "noise.perlin", "inputs": {"dimensions": 2, "scale": 3}},
  "noise": {"type": "fractal.sum", "inputs": {"source": {"from": "grain"}, "octaves": 3}},
  "clouds": {"type": "math.multiply_add", "inputs": {"a": {"from": "noise"}, "b": 0.7, "c": 0.5}},
  "hills": {"type": "math.multiply", "inputs": {"a": {"from": "grain"}, "b": 0.3}},
  "drift": {"type": "math.multiply", "inputs": {"a": {"from": "grain", "output": "vector"}, "b": 0.1}},
  "colours": {"type": "lut.ramp", "inputs": {"value": {"from": "clouds"}, "stops": [
    {"at": 0.2, "color": "#1d4e7a"}, {"at": 0.5, "color": "#58a37a"}, {"at": 0.8, "color": "#f0b04a"}]}},
  "bricks": {"type": "pattern.bricks", "inputs": {"columns": 3, "rows": 6, "bevel": 0.3}},
  "relief": {"type": "math.multiply", "inputs": {"a": {"from": "bricks", "output": "height"}, "b": 0.03}},
  "card": {"type": "math.multiply", "inputs": {"a": {"from": "bricks", "output": "color"}, "b": {"from": "bricks"}}},
  "star": {"type": "shape.star", "inputs": {}},
  "disc": {"type": "shape.circle", "inputs": {"center": [0.68, 0.4, 0], "size": 0.45}},
  "slope": {"type": "pattern.gradient", "inputs": {}},
  "p": {"type": "input.position", "inputs": {}},
  "arrows": {"type": "math.multiply_add", "inputs": {"a": {"from": "p"}, "b": [2, 2, 0], "c": [-1, -1, 0.3]}},
  "x": {"type": "math.multiply_add", "inputs": {"a": {"from": "p", "output": "x"}, "b": 4, "c": -2}},
  "wave": {"type": "formula.expression", "inputs": {"formula": "sin(12 * p.x)"}},
  "painted": {"type": "material.surface", "inputs": {"base_color": {"from": "colours"}}},
  "wall": {"type": "material.surface", "inputs": {"base_color": {"from": "card"}, "height": {"from": "relief"}}}
}})json";

/// What an input gets, in every type whose name starts with `types`. The first row that fits an input holds.
struct Feed {
    std::string_view types;
    std::string input;
    std::variant<Wire, Literal> content;
};

const std::vector<Feed>& feeds() {
    static const std::vector<Feed> all{
        {"fractal.", "source", Wire{"grain"}},
        {"pattern.scatter", "source", Wire{"slope"}},
        {"pattern.scatter", "mask", Wire{"star"}},
        {"space.warp", "offset", Wire{"drift"}},
        {"space.transform", "rotation", Literal(30.0)},
        {"space.", "source", Wire{"card"}},
        {"space.", "amount", Wire{"grain"}},
        {"space.", "height", Wire{"grain"}},
        {"space.", "position", Wire{"grain", "vector"}},
        {"surface.cavity", "height", Wire{"bricks", "height"}},
        {"surface.", "height", Wire{"relief"}},
        {"shape.", "distance", Wire{"star", "distance"}},
        {"shape.", "a", Wire{"star", "distance"}},
        {"shape.", "b", Wire{"disc", "distance"}},
        {"lut.levels", "in_low", Literal(0.4)},
        {"lut.levels", "in_high", Literal(0.7)},
        {"lut.swatches", "x", Wire{"p", "x"}},
        {"lut.swatches", "y", Wire{"p", "y"}},
        {"lut.", "value", Wire{"clouds"}},
        {"color.constant", "color", Literal(Color{0.5, 0.2, 0.1})},
        {"color.hsv", "hue", Wire{"slope"}},
        {"color.brightness_contrast", "contrast", Literal(2.0)},
        {"color.invert", "value", Wire{"colours"}},
        {"color.combine_oklab", "a", Wire{"hills"}},
        {"color.combine_oklab", "b", Literal(0.1)},
        {"color.", "a", Wire{"colours"}},
        {"color.", "b", Wire{"card"}},
        {"color.blend", "opacity", Wire{"slope"}},
        {"color.", "factor", Wire{"slope"}},
        {"color.", "mask", Wire{"slope"}},
        {"color.", "height_a", Wire{"clouds"}},
        {"color.", "height_b", Wire{"bricks", "height"}},
        {"color.", "hue", Wire{"slope"}},
        {"color.combine_hsv", "saturation", Wire{"clouds"}},
        {"color.", "red", Wire{"slope"}},
        {"color.", "green", Wire{"clouds"}},
        {"material.", "a", Wire{"painted"}},
        {"material.", "b", Wire{"wall"}},
        {"material.", "mask", Wire{"slope"}},
        {"material.", "material", Wire{"wall"}},
        {"material.", "base_color", Wire{"colours"}},
        {"math.multiply_add", "b", Literal(0.5)},
        {"math.", "value", Wire{"x"}},
        {"math.", "a", Wire{"x"}},
        {"math.", "b", Wire{"wave"}},
        {"math.", "y", Wire{"x"}},
        {"vector.", "vector", Wire{"arrows"}},
        {"vector.", "a", Wire{"arrows"}},
        {"vector.", "b", Literal(Vector{0.6, 0.3, 0.2})},
        {"vector.", "angle", Literal(60.0)},
        {"vector.", "x", Wire{"slope"}},
        {"vector.", "y", Wire{"clouds"}},
        {"formula.", "formula", Literal(std::string("0.5 + 0.5 * sin(40 * p.x + 9 * noise(3 * p))"))},
        {"", "color", Wire{"colours"}},
    };
    return all;
}

} // namespace

Graph sampleGraphOf(const NodeType& type) {
    static const Graph base = parseGraph(upstreamNodes, catalogue());
    Node node{type.name};
    for (const InputPort& port : type.inputs) {
        const auto feed = std::ranges::find_if(
            feeds(), [&](const Feed& each) { return type.name.starts_with(each.types) && each.input == port.name; });
        node.values[port.name] = port.defaultValue;
        if (feed == feeds().end())
            continue;
        if (const auto* value = std::get_if<Literal>(&feed->content))
            node.values[port.name] = *value;
        else if (takesWire(port.type))
            node.wires[port.name] = std::get<Wire>(feed->content);
    }
    Graph graph = base;
    graph.nodes[sampleNodeId] = std::move(node);
    return graph;
}

} // namespace loom
