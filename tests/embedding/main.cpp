// A program with nothing but the compiler in it, and one node type of its own. That it links shows that the compiler
// needs neither Qt nor OpenGL.
#include "core/compiler/compile.h"
#include "core/compiler/lowering.h"

#include <iostream>

int main() {
    using namespace loom;
    Registry registry;
    registry.add({.name = "wave", .outputs = {{"value", PortType::Scalar}}, .lower = [](Lowering& in) {
                      in.output(ir::sine(ir::component(in.position(), 0) * 8));
                  }});
    Graph graph;
    graph.nodes["stripes"].type = "wave";
    const Shader shader = compile(graph, registry, {.probe = Wire{"stripes"}});
    std::cout << shader.code;
    return shader.code.find("loom_filteredSine(") == std::string::npos ? 1 : 0;
}
