#pragma once

#include "core/graph/registry.h"

#include <memory>

namespace loom {

/// One output of a graph as a function on the CPU: unfiltered, with every octave. One thread may use it at a time.
class FieldSampler {
public:
    /// Throws an Error if the graph is not valid or has no such output.
    FieldSampler(const Graph& graph, const Registry& registry, const Wire& output);
    FieldSampler(FieldSampler&&) noexcept;
    FieldSampler& operator=(FieldSampler&&) noexcept;
    ~FieldSampler();

    /// Scalar, Vector or Color. A material is sampled as its base colour.
    PortType type() const;
    /// The operations that one sample runs.
    double work() const;

    /// The value at `position`. A scalar fills all three components.
    Vector operator()(const Vector& position, double time = 0);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace loom
