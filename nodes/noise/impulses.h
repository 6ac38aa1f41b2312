#pragma once

#include "nodes/noise/noise_node.h"

// What the noises that add up scattered kernels share. See shaders/library/impulses.glsl.
namespace loom {

inline constexpr float usualImpulses = 16;

inline InputPort impulsesPort() {
    return {"sources",
            PortType::Integer,
            double{usualImpulses},
            "Kernels per cell. A few show one by one; more blend into smoother noise, and cost in proportion.",
            {1, 32},
            {1, 64}};
}

/// The `depth` setting of those kernels.
inline ir::Data depthOf(ir::Width dimensions) {
    return ir::splat(dimensions == 3 ? 1.0F : 0.0F);
}

/// How many cells hold impulses that may reach a point.
inline double nearCells(ir::Width dimensions) {
    return dimensions == 3 ? 8 : 4;
}

} // namespace loom
