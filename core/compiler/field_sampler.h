#pragma once

#include "core/graph/registry.h"

#include <memory>

namespace loom {

/// Evaluates one output of a graph on the CPU, unfiltered and with every octave, for histograms and spectra. One thread
/// may use it at a time.
class FieldSampler {
public:
    /// Throws an Error if the graph is not valid or has no such output.
    FieldSampler(const Graph& graph, const Registry& registry, const Wire& output);
    FieldSampler(FieldSampler&&) noexcept;
    FieldSampler& operator=(FieldSampler&&) noexcept;
    ~FieldSampler();

    /// Scalar, Vector or Color. A material is sampled as its base colour.
    PortType type() const;
    /// The cost of one sample, in IR operations.
    double work() const;

    /// The value at `position`. A scalar fills all three components.
    Vector operator()(const Vector& position, double time = 0);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace loom
