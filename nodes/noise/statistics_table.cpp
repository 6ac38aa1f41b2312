#include "nodes/noise/statistics_table.h"

#include <map>

namespace loom {

ir::NoiseStatistics recordedStatistics(std::string_view function) {
    static const std::map<std::string_view, ir::NoiseStatistics> table{
#include "nodes/noise/statistics.inc"
    };
    const auto found = table.find(function);
    return found == table.end() ? ir::NoiseStatistics{} : found->second;
}

} // namespace loom
