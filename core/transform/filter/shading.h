#pragma once

#include "core/graph/channels.h"
#include "core/graph/graph.h"
#include "core/transform/filter/filter.h"

namespace loom::ir {

/// One evaluation blurs noise about equally in all directions, so a long footprint is cut into shorter ones.
/// A round one has no length to go by, so it is either left whole or cut both ways.
struct SamplePattern {
    double stretchPerTap; ///< The ratio of length to width that earns each further tap.
    double fewest;        ///< Along the length.
    double most;
    double across;
    bool upright = false; ///< Cuts the pixel into a lower and an upper half, whatever its footprint's shape.
    Values cells{};       ///< If there are any, the footprint's length in these cells decides, and not its stretch.

    /// The most times that one pixel evaluates the fields.
    int maxTaps() const { return static_cast<int>(most * across); }
};

SamplePattern samplePatternFor(Quality quality, const Values& fields);

/// The region of loom_material(p, dpdx, dpdy, time), from a field for each Channel.
/// Its results are those of `channels`. With no tapping, it is point-sampled.
std::size_t shadeMaterial(const Values& fields, std::span<const Channel> channels, Filter& filter,
                          const std::optional<SamplePattern>& samplePattern);

} // namespace loom::ir
