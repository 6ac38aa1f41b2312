#pragma once

#include "core/ir/noise.h"

namespace loom {

/// What `noiseloom tabulate` measured for a kernel. Zeros if it has not been run for it yet.
std::vector<ir::NoiseStatistics> recordedStatistics(const ir::Noise::Description& noise);

/// The text of nodes/noise/statistics.inc. The kernels that have `only` in their name, or have no record yet, are
/// measured afresh.
std::string measureStatisticsTable(std::string_view only);

} // namespace loom
