#pragma once

#include "core/ir/noise.h"

namespace loom {

/// What `noiseloom tabulate` measured for the kernel with this function. Zeros if it has not been run for it yet.
ir::NoiseStatistics recordedStatistics(std::string_view function);

/// Measures every kernel afresh, and gives the text of nodes/noise/statistics.inc.
std::string measureStatisticsTable();

} // namespace loom
