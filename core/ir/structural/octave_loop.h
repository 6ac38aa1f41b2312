#pragma once

#include "core/ir/ops.h"
#include "core/ir/point.h"

#include <optional>

namespace loom::ir {

/// All that the loop of a fractal sum is built from.
struct Octaves {
    Series series;
    double maxOctaves; ///< The most that it can have, at any position and for any parameters.
    std::function<Moments(const EvalContext&)> source;

    /// The source once no detail of it is left, if that ever happens. It stands in for the octaves that are cut.
    std::optional<Moments> minified;

    /// The low and the high end of each demanded interval of the sum. Empty if it is not bounded.
    std::vector<Moments> demandedEnds;
    Interval sourceRange;
};

/// Builds the loop that adds the octaves up, and gives the sum's moments. The loop ends after the last octave, before
/// the first that the footprint blurs away, or as soon as the rest cannot reach a demanded interval, whichever comes
/// first.
Moments addOctaves(const Octaves& octaves, const EvalContext& context);

} // namespace loom::ir
