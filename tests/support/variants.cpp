#include "tests/support/variants.h"

#include "nodes/sample_graph.h"

#include <utility>

namespace loom::test {

std::vector<Node> variantsOf(const NodeType& type) {
    std::vector<Node> all{sampleGraphOf(type).nodes.at(sampleNodeId)};
    const auto vary = [&](const InputPort& port, const Literal& value) {
        Node node = all.front();
        if (std::exchange(node.values[port.name], value) != value)
            all.push_back(std::move(node));
    };
    for (const InputPort& port : type.inputs) {
        if (port.type == PortType::Toggle)
            vary(port, !std::get<bool>(port.defaultValue));
        for (const std::string& choice : port.type == PortType::Choice ? port.choices : std::vector<std::string>())
            vary(port, choice);
    }
    return all;
}

} // namespace loom::test
