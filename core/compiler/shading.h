#pragma once

#include "core/graph/channels.h"
#include "core/graph/graph.h"
#include "core/transform/filter/filter.h"

namespace loom {

/// How a pixel is supersampled. One evaluation blurs a noise about equally in all directions, so a long footprint is
/// cut into several shorter taps. A round one has no long axis, so it is either left whole or cut both ways.
struct SamplePattern {
    double stretchPerTap; ///< The ratio of length to width that earns each further tap.
    /// The least and the most taps along the footprint's long axis, and then the taps across it.
    double minAlong;
    double maxAlong;
    double across;
    bool upright = false; ///< Cuts the pixel into a lower and an upper half, whatever its footprint's shape.
    ir::Values cells{};   ///< If there are any, the footprint's length in these cells decides, and not its stretch.

    /// The most times that one pixel evaluates the fields.
    int maxTaps() const { return static_cast<int>(maxAlong * across); }
};

SamplePattern samplePatternFor(Quality quality, const ir::Values& fields);

/// Builds the body of loom_material(p, dpdx, dpdy, time) from a field for each Channel, and returns its region, whose
/// results are those of `channels`. It runs the filter on each tap, averages the taps, and adds the variance of the
/// height's slope to the roughness. With no sample pattern, the fields are point-sampled.
std::size_t shadeMaterial(const ir::Values& fields, std::span<const Channel> channels, ir::Filter& filter,
                          const std::optional<SamplePattern>& samplePattern);

} // namespace loom
