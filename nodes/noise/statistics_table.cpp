#include "nodes/noise/statistics_table.h"

#include "core/base/digits.h"
#include "core/spectrum/statistics.h"
#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

/// Four digits are more than the measurements have.
std::string list(std::initializer_list<double> numbers) {
    std::string text;
    for (const double number : numbers)
        text += (text.empty() ? "" : ", ") + digitsOf(number, std::chars_format::general, 4);
    return text;
}

std::string list(const ir::Falloff& falloff) {
    return list({falloff.linear, falloff.quadratic, falloff.area});
}

} // namespace

std::vector<ir::NoiseStatistics> recordedStatistics(const ir::Noise::Description& noise) {
    static const std::multimap<std::string_view, ir::NoiseStatistics> table{
#include "nodes/noise/statistics.inc"
    };
    std::vector<ir::NoiseStatistics> rows;
    for (auto [row, end] = table.equal_range(noise.name()); row != end; ++row)
        rows.push_back(row->second);
    rows.resize(std::max<std::size_t>(noise.sweep.size(), 1));
    return rows;
}

std::string measureStatisticsTable(std::string_view only) {
    std::string text =
        "// The NoiseStatistics of each kernel. Written by: noiseloom tabulate -o nodes/noise/statistics.inc\n";
    for (const ir::Noise* noise : noiseKernels()) {
        const std::string name = noise->description.name();
        const bool keep = name.find(only) == std::string::npos && noise->statistics.back().cutTrace > 0;
        for (const ir::NoiseStatistics& s : keep ? noise->statistics : measureStatistics(noise->description)) {
            text += "{\"" + name + "\", {" + list({s.mean, s.variance, s.slopeVariance}) + ", {" + list(s.value) +
                    "}, {" + list(s.slope) + "}, {" + list({s.unresolved[0], s.unresolved[1]}) + "}, " +
                    list({s.cutTrace, s.lowestFrequency, s.highestFrequency}) + "}},\n";
        }
    }
    return text;
}

} // namespace loom
