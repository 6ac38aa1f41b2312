#pragma once

#include "core/base/progress.h"
#include "core/spectrum/spectrum.h"

#include <functional>

namespace loom {

struct SpectrumOptions {
    /// 2: the plane z = 0, by the length of the wave vector. 1: lines along x in that plane.
    int dimensions = 2;

    /// The sampling rate is chosen so that F_sup for this threshold is seen.
    double threshold = defaultThreshold;

    /// Scales the number of samples, which is about half a million at 1. It is lowered for costly graphs.
    double effort = 1;

    /// Asked every few hundred samples; true ends the work by throwing Cancelled.
    std::function<bool()> cancel;
};

} // namespace loom
