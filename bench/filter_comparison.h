#pragma once

#include "bench/bench.h"

namespace loom::bench {

/// A plane three units across, and a floor that fills the picture up to just below the horizon.
inline const std::array<View, 2> comparedViews{
    {{.kind = ViewKind::Plane, .zoom = 1.0 / 3}, {.kind = ViewKind::Ground, .yaw = 0.6, .pitch = 0.37, .distance = 2}}};

/// Compares filtered shaders of one graph, in one view, with supersampling of its unfiltered shader.
class FilterComparison {
public:
    FilterComparison(Bench& bench, const Graph& graph, const View& view);

    double pointError() const { return supersamplingErrors_.front(); }
    /// The RMS difference from the supersampled reference, in 8-bit sRGB levels.
    double error(const Shader& shader);
    /// The difference between the shader, given a footprint of zero, and the unfiltered one. It should be zero.
    double errorWithNoFootprint(const Shader& shader);
    /// The samples per pixel at which supersampling has the same error, interpolated on a log-log scale.
    double equivalentSamples(const Shader& shader);
    /// The shader's time over that of the unfiltered one.
    double cost(const Shader& shader);

private:
    Image supersampled(int samples);

    Bench& bench_;
    Shader plain_;
    Frame frame_;
    Image reference_;
    std::vector<double> supersamplingErrors_; ///< With 1, 2, 4, ... samples per pixel.
};

} // namespace loom::bench
