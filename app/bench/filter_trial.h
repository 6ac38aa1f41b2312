#pragma once

#include "app/bench/bench.h"

namespace loom::bench {

/// Three units across, and a floor that fills the picture up to just below the horizon.
inline const std::array<View, 2> trialViews{
    {{.kind = ViewKind::Plane, .zoom = 1.0 / 3}, {.kind = ViewKind::Ground, .yaw = 0.6, .pitch = 0.37, .distance = 2}}};

/// One graph in one view, with the errors of plain supersampling to measure a filter against.
class FilterTrial {
public:
    FilterTrial(Bench& bench, const Graph& graph, const View& view);

    double pointError() const { return ladder_.front(); }
    double error(const Shader& shader);
    /// Between the filtered shader with no footprint and the plain one.
    double errorWithNoFootprint(const Shader& shader);
    /// How many plain samples a pixel have the same error, between the rungs of the ladder on a log-log scale.
    double worth(const Shader& shader);
    /// Its time over that of the plain shader.
    double cost(const Shader& shader);

private:
    Image supersampled(int samples);

    Bench& bench_;
    Shader plain_;
    Frame frame_;
    Image reference_;
    std::vector<double> ladder_;
};

} // namespace loom::bench
