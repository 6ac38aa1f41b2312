#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/ramp.h"
#include "core/image/codecs/cube_lut_loader.h"
#include "core/image/codecs/gimp_files.h"
#include "tests/fuzz/harnesses.h"

#include <algorithm>
#include <cmath>

namespace loom::fuzz {
namespace {

bool isWithin(const Color& color, double low, double high) {
    return std::ranges::all_of(std::array{color.red, color.green, color.blue, color.alpha},
                               [&](double value) { return value >= low && value <= high; });
}

void requireRamp(const Stops& stops, double low, double high) {
    require(!stops.empty() && stops.size() <= limits::rampStops, "the stops are within their limit");
    require(std::ranges::is_sorted(stops, {}, &Stop::at) && stops.front().at >= 0 && stops.back().at <= 1.001,
            "the stops rise from 0 to 1");
    const Ramp ramp(stops, Interpolation::Linear);
    for (const Stop& stop : stops)
        require(isWithin(stop.color, low, high) && isWithin(ramp(stop.at), low - high, 2 * high),
                "the colours are in range");
}

bool tryStops(Stops (*parse)(std::string_view), std::string_view bytes) try {
    requireRamp(parse(bytes), 0, 1);
    return true;
} catch (const Error& error) {
    require(!error.message().empty(), "a fault has a cause");
    return false;
}

void requireTable(const CubeTable& table, int entries) {
    require(table.size >= 2 && std::ssize(table.entries) == entries, "a table is as long as it says");
    for (std::size_t channel = 0; channel < table.low.size(); ++channel) {
        const float width = static_cast<float>(table.high[channel]) - static_cast<float>(table.low[channel]);
        require(width > 0 && std::isfinite(1 / width), "a shader can divide by the domain");
    }
    for (const auto& [red, green, blue] : table.entries)
        require(isWithin({red, green, blue}, -limits::magnitude, limits::magnitude), "the entries are in range");
}

} // namespace

bool tryGradient(std::string_view bytes) {
    return tryStops(parseGimpGradient, bytes);
}

bool tryPalette(std::string_view bytes) {
    return tryStops(parseGimpPalette, bytes);
}

bool tryCube(std::string_view bytes) try {
    const CubeFile file = parseCube(bytes);
    require(file.curves || file.lattice, "there is a table");
    if (file.curves)
        requireTable(*file.curves, file.curves->size);
    if (const auto& lattice = file.lattice)
        requireTable(*lattice, lattice->size * lattice->size * lattice->size);
    const CubeLut lut = prepareCubeLut(file);
    if (file.curves)
        requireRamp(lut.curves, -limits::magnitude, limits::magnitude);
    return true;
} catch (const Error&) {
    return false;
}

} // namespace loom::fuzz
