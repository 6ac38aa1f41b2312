#include "nodes/noise/statistics_table.h"

#include "core/spectrum/statistics.h"
#include "nodes/noise/noise_node.h"

#include <charconv>

namespace loom {
namespace {

/// Four digits are more than the measurements have.
std::string list(std::initializer_list<double> numbers) {
    std::string text;
    for (const double number : numbers) {
        std::array<char, 32> digits{};
        char* end =
            std::to_chars(digits.data(), digits.data() + digits.size(), number, std::chars_format::general, 4).ptr;
        text += (text.empty() ? "" : ", ") + std::string(digits.data(), end);
    }
    return text;
}

std::string list(const ir::Falloff& falloff) {
    return list({falloff.linear, falloff.quadratic, falloff.area});
}

} // namespace

ir::NoiseStatistics recordedStatistics(std::string_view function) {
    static const std::map<std::string_view, ir::NoiseStatistics> table{
#include "nodes/noise/statistics.inc"
    };
    const auto found = table.find(function);
    return found == table.end() ? ir::NoiseStatistics{} : found->second;
}

std::string measureStatisticsTable() {
    std::string text =
        "// The NoiseStatistics of each kernel. Written by: noiseloom tabulate -o nodes/noise/statistics.inc\n";
    for (const ir::Noise* noise : noiseKernels()) {
        const ir::NoiseStatistics s = measureStatistics(noise->description);
        text += "{\"" + std::string(noise->description.function) + "\", {" +
                list({s.mean, s.variance, s.slopeVariance}) + ", {" + list(s.value) + "}, {" + list(s.slope) + "}, {" +
                list({s.unresolved[0], s.unresolved[1]}) + "}, " +
                list({s.cutTrace, s.lowestFrequency, s.highestFrequency}) + "}},\n";
    }
    return text;
}

} // namespace loom
