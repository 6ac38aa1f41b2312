#include "app/layout/node_shape.h"

#include <algorithm>

namespace loom {
namespace {

constexpr Point rerouteSize{40, 16};

/// A folded node shows this many of its first inputs, and every wired one.
constexpr std::size_t leadingInputs = 4;

/// Puts all the sockets of one side in one place, where one stands for the rest.
void gather(std::vector<PortPlace>& side, double y, const std::string& representative) {
    for (PortPlace& place : side)
        place = {place.name, y, place.name == representative};
}

void flatten(NodeShape& shape, const Node& node) {
    const double middle = shape.size.y / 2;
    if (!shape.outputs.empty())
        gather(shape.outputs, middle, std::string(shape.outputs.front().name));
    if (!shape.inputs.empty())
        gather(shape.inputs, middle, node.wires.empty() ? shape.inputs.front().name : node.wires.begin()->first);
}

void stackRows(NodeShape& shape, const Node& node, ShapeOptions options) {
    double y = nodeHeaderHeight + nodeMargin;
    const auto nextRow = [&] { return (y += nodeRowHeight) - nodeRowHeight / 2; };
    for (PortPlace& place : shape.outputs)
        place.y = nextRow();
    shape.hasThumbnail = options.thumbnail && (!shape.outputs.empty() || node.type == materialNodeType);
    if (shape.hasThumbnail)
        y = std::max(y, nodeHeaderHeight + nodeMargin + thumbnailSide + (shape.inputs.empty() ? 0 : 4));

    std::vector<PortPlace*> spare;
    for (std::size_t index = leadingInputs; index < shape.inputs.size(); ++index)
        if (!node.wires.contains(shape.inputs[index].name))
            spare.push_back(&shape.inputs[index]);
    // Folding must save more than the row that it costs. The inputs of an output node are its whole purpose.
    const bool folds = spare.size() > 2 && !shape.outputs.empty();
    for (PortPlace* place : spare)
        place->shown = !folds || options.unfolded;
    for (PortPlace& place : shape.inputs)
        if (place.shown)
            place.y = nextRow();
    if (folds)
        shape.foldRow = nextRow();
    for (PortPlace& place : shape.inputs)
        if (!place.shown)
            place.y = *shape.foldRow;
    shape.size = {nodeWidth, y + nodeMargin};
}

} // namespace

NodeShape shapeOf(const Node& node, const NodeType& type, ShapeOptions options) {
    NodeShape shape;
    for (const OutputPort& port : type.outputs)
        shape.outputs.push_back({port.name});
    for (const InputPort& port : type.inputs)
        if (takesWire(port.type))
            shape.inputs.push_back({port.name});

    if (isAnnotation(node)) {
        const auto side = [&](const char* name) { return std::get<double>(valueOf(node, *type.input(name))); };
        shape.size = {side("width"), side("height")};
    } else if (const bool isReroute = node.type == rerouteNodeType; isReroute || node.collapsed) {
        shape.size = isReroute ? rerouteSize : Point{nodeWidth, nodeHeaderHeight};
        flatten(shape, node);
    } else {
        stackRows(shape, node, options);
    }
    return shape;
}

Area areaOf(const Node& node, const NodeType& type) {
    const Point corner = node.position.value_or(Point{});
    const Point size = shapeOf(node, type).size;
    return {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
}

bool carries(const Area& frame, const Node& node, const Area& area) {
    const double lowest = node.type == frameNodeType ? area.bottom : area.top;
    return area.left >= frame.left && area.right <= frame.right && area.top > frame.top && lowest <= frame.bottom;
}

} // namespace loom
