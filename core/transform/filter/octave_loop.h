#pragma once

#include "core/ir/ops.h"
#include "core/transform/filter/site.h"

#include <optional>

namespace loom::ir {

/// A fractal sum at one site.
struct Octaves {
    Series series;
    double most; ///< Of its octaves, wherever it is and whatever its parameters are.
    std::function<Moments(const Site&)> source;

    /// The source once no detail of it is left, if that ever happens. It stands in for the octaves that are cut.
    std::optional<Moments> faded;

    /// The low and the high end of each span in which the sum matters; empty if it is not bounded.
    std::vector<Moments> spanEnds;
    Interval sourceRange;
};

/// `series` without the octaves that pass largestFactor.
Series withoutOverflow(Series series);

/// Builds the loop that adds the octaves up. It ends at the last octave, before the first that the footprint blurs
/// away, or as soon as the rest cannot reach a span, whichever comes first.
Moments addOctaves(const Octaves& octaves, const Site& site);

} // namespace loom::ir
