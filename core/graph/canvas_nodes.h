#pragma once

#include "core/graph/graph.h"

// The node types that only organise the canvas, and add nothing to the material.
namespace loom {

inline constexpr std::string_view noteNodeType = "canvas.note";
inline constexpr std::string_view frameNodeType = "canvas.frame";
/// A bend in a wire, which passes its input on unchanged.
inline constexpr std::string_view rerouteNodeType = "canvas.reroute";

/// The smallest width or height that a file may give a note or a frame.
inline constexpr double leastAnnotationSide = 40;

/// Whether it is a note or a frame.
inline bool isAnnotation(const Node& node) {
    return node.type == noteNodeType || node.type == frameNodeType;
}

} // namespace loom
