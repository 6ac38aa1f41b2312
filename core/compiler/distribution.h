#pragma once

#include "core/graph/registry.h"

namespace loom {

/// The empirical distribution of a field's values. The editor draws it as the histogram behind a ramp or a curve, and
/// fits their range to it.
class Distribution {
public:
    Distribution() = default;
    explicit Distribution(std::vector<double> samples);

    bool empty() const { return sorted_.empty(); }
    double fractionBelow(double value) const;

    /// Round bounds that hold all but the rarest values. Nothing if the field is constant.
    std::optional<Bounds> range() const;

private:
    std::vector<double> sorted_;
};

/// Samples the values that an input of type `as` would receive from `wire`, over the unit square or, for a volume, the
/// unit cube. A scalar input sees the luminance of a colour, and any other input sees all three components.
/// `operations` is the budget, in IR operations evaluated. The result is empty if that buys too few samples to trust,
/// if the field cannot be evaluated, or once `cancelled` returns true.
Distribution sampleDistribution(const Graph& graph, const Registry& registry, const Wire& wire, PortType as,
                                double operations, const std::function<bool()>& cancelled = {});

} // namespace loom
