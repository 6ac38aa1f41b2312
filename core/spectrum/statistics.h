#pragma once

#include "core/ir/noise.h"

namespace loom {

/// Measures what the filter needs to know of a noise. A solid noise is measured on slices across z, since a surface
/// sees a slice. The result is the same on every run, and has an entry for each value of the noise's sweep.
std::vector<ir::NoiseStatistics> measureStatistics(ir::Noise::Description noise);

} // namespace loom
