#pragma once

#include "core/graph/canvas_nodes.h"
#include "core/graph/node_type.h"

// The sizes of nodes on the canvas and the positions of their sockets, for both the layout and the painter.
namespace loom {

inline constexpr double nodeWidth = 180;
inline constexpr double nodeHeaderHeight = 28;
inline constexpr double nodeRowHeight = 20;
inline constexpr double nodeMargin = 6;
inline constexpr double thumbnailSide = 76;

/// Where a socket lies on its node's edge.
struct PortPlace {
    std::string name;
    double y = 0;
    bool shown = true; ///< Otherwise it is folded away, and `y` is that of the socket or row that stands for it.
};

/// From the top, a node has a header, its outputs with a thumbnail beside them, and the inputs that take wires.
struct NodeShape {
    Point size;
    std::vector<PortPlace> outputs;
    std::vector<PortPlace> inputs;
    bool hasThumbnail = false;
    std::optional<double> foldRow; ///< The middle of the row that folds and unfolds a long list of inputs.
};

struct ShapeOptions {
    bool thumbnail = true;
    bool unfolded = false;

    bool operator==(const ShapeOptions&) const = default;
};

NodeShape shapeOf(const Node& node, const NodeType& type, ShapeOptions options = {});

struct Area {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
};

/// What a node covers in its usual shape. One with no position lies at the origin.
Area areaOf(const Node& node, const NodeType& type);

/// Whether a node moves with a frame: another frame if it lies wholly inside, and any other node if its top edge does.
bool carries(const Area& frame, const Node& node, const Area& area);

} // namespace loom
