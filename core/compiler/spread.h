#pragma once

#include "core/graph/registry.h"

namespace loom {

/// How the values of a field are distributed.
class Spread {
public:
    Spread() = default;
    explicit Spread(std::vector<double> samples);

    bool empty() const { return sorted_.empty(); }
    double shareBelow(double value) const;

    /// Round numbers that hold all but the rarest values. Nothing if the field is flat.
    std::optional<Bounds> range() const;

private:
    std::vector<double> sorted_;
};

/// Samples what an input of type `as` would get from `wire`, over the unit square or, for a volume, the unit cube.
/// A scalar input sees the luminance of a colour, and any other sees all three components.
/// It runs about `operations` of the field's operations at most, and is empty if those buy too few samples to trust, if
/// the field cannot be evaluated, or once `cancelled` says so.
Spread sampleSpread(const Graph& graph, const Registry& registry, const Wire& wire, PortType as, double operations,
                    const std::function<bool()>& cancelled = {});

} // namespace loom
