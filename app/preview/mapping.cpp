#include "app/preview/mapping.h"

namespace loom {
namespace {

bool isFlat(const Node& node, const NodeType& type) {
    if (const InputPort* dimensions = type.input("dimensions"))
        return valueOf(node, *dimensions) == Literal(2.0);
    // Veins and growth rings are waves, and are meant to run through the solid.
    if (type.name == "pattern.wave" || type.name == "pattern.distance")
        return false;
    return type.category() == "pattern" || type.category() == "shape" || type.name.ends_with("image");
}

} // namespace

Mapping naturalMapping(const Graph& graph, const Registry& registry) {
    bool flat = graph.tile;
    bool projected = false;
    const auto inspect = [&](const std::map<NodeId, Node>& nodes) {
        for (const auto& [id, node] : nodes) {
            const NodeType* type = registry.find(node.type);
            flat = flat || (type != nullptr && isFlat(node, *type));
            projected = projected || node.type == "space.triplanar";
        }
    };
    inspect(graph.nodes);
    for (const auto& [name, group] : graph.groups)
        inspect(group.nodes);
    return flat && !projected ? Mapping::Uv : Mapping::Solid;
}

} // namespace loom
