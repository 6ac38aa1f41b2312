#pragma once

#include "core/ir/ops.h"
#include "core/ir/point.h"

#include <optional>

namespace loom::ir {

/// A fractal sum at one site.
struct Octaves {
    Series series;
    double maxOctaves; ///< Of its octaves, wherever it is and whatever its parameters are.
    std::function<Moments(const EvalContext&)> source;

    /// The source once no detail of it is left, if that ever happens. It stands in for the octaves that are cut.
    std::optional<Moments> minified;

    /// The low and the high end of each interval in which the sum matters; empty if it is not bounded.
    std::vector<Moments> demandedEnds;
    Interval sourceRange;
};

/// Builds the loop that adds the octaves up. It ends at the last octave, before the first that the footprint blurs
/// away, or as soon as the rest cannot reach a interval, whichever comes first.
Moments addOctaves(const Octaves& octaves, const EvalContext& context);

} // namespace loom::ir
