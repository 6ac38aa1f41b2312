#pragma once

#include "core/graph/node_type.h"

namespace loom::bench {

using Settings = std::map<std::string, Literal>;

/// One noise as the base colour, or a sum of several octaves of it.
inline Graph noiseGraph(const std::string& type, const Settings& settings, double octaves = 1,
                        const std::string& output = {}) {
    Graph graph;
    graph.nodes["noise"] = {type, settings};
    graph.nodes["sum"] = {"fractal.sum", {{"octaves", octaves}}, {{"source", {"noise", output}}}};
    graph.nodes["grey"] = {
        "math.multiply_add", {{"b", 0.5}, {"c", 0.5}}, {{"a", octaves > 1 ? Wire{"sum"} : Wire{"noise", output}}}};
    graph.nodes["out"] = {.type = std::string(materialNodeType), .wires = {{"base_color", {"grey"}}}};
    return graph;
}

} // namespace loom::bench
