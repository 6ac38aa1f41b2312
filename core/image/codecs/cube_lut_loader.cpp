#include "core/image/codecs/cube_lut_loader.h"

#include "core/base/error.h"
#include "core/base/file_cache.h"
#include "core/base/fit_stops.h"
#include "core/base/ramp.h"
#include "core/image/codecs/texture_naming.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr int widestLatticeInCode = 4;
constexpr std::size_t mostCurveStops = 128;

/// As in shaders/library/table.glsl.
constexpr int texelsInARow = 1024;

std::pair<double, double> extremesOf(const CubeTable& table) {
    std::pair extremes{table.entries[0][0], table.entries[0][0]};
    for (const Vector& entry : table.entries) {
        const auto [least, most] = std::ranges::minmax(entry);
        extremes = {std::min(extremes.first, least), std::max(extremes.second, most)};
    }
    return extremes;
}

/// Near enough is half an 8-bit level at white, and less towards black, in case the values are linear light.
double curveMisfit(const Color& wanted, const Color& fitted) {
    double most = 0;
    for (const auto channel : {&Color::red, &Color::green, &Color::blue}) {
        const double size = std::abs(wanted.*channel);
        most = std::max(most, std::abs(wanted.*channel - fitted.*channel) / (size + std::sqrt(size) + 0.05) * 1000);
    }
    return most;
}

Stops fitCurves(const CubeTable& table) {
    Stops samples;
    for (const auto& [red, green, blue] : table.entries)
        samples.push_back({static_cast<double>(samples.size()) / (table.size - 1), {red, green, blue}});
    Stops stops = fitStops(samples, mostCurveStops, curveMisfit);
    const Ramp fit(stops, Interpolation::Linear);
    const auto [least, most] = extremesOf(table);
    for (const auto& [at, wanted] : samples) {
        const Color got = fit(at);
        const double error = std::max(
            {std::abs(got.red - wanted.red), std::abs(got.green - wanted.green), std::abs(got.blue - wanted.blue)});
        if (stops.size() > 2 && error > 0.02 * (most - least))
            throw Error(DiagnosticCode::LimitExceeded, "its curves have more detail than the limit of " +
                                                           std::to_string(mostCurveStops) + " points can follow");
    }
    return stops;
}

TableTexture textureOf(const CubeTable& table) {
    const auto [least, most] = extremesOf(table);
    // Two bytes would leave steps in the shadows of a table that reaches far above white.
    const int bytes = most - least > 2 ? 3 : 2;
    const int count = static_cast<int>(table.entries.size()) * bytes;
    Texels texels("loom_table", texelsInARow, (count + texelsInARow - 1) / texelsInARow);
    const double scale = most > least ? (std::exp2(8 * bytes) - 1) / (most - least) : 0;
    std::uint8_t* next = texels.bytes.data();
    for (const Vector& entry : table.entries) {
        for (int byte = bytes - 1; byte >= 0; --byte) {
            for (const double value : entry)
                *next++ = static_cast<std::uint8_t>(std::lround((value - least) * scale) >> (8 * byte));
        }
    }
    return {namedByContent(std::move(texels)), table.size, bytes, least, most};
}

} // namespace

CubeLut prepareCubeLut(CubeFile file) {
    CubeLut lut;
    if (file.curves)
        lut.curves = fitCurves(*file.curves);
    if (file.lattice && file.lattice->size > widestLatticeInCode) {
        lut.lattice = textureOf(*file.lattice);
        file.lattice->entries = std::vector<Vector>();
    }
    lut.file = std::move(file);
    return lut;
}

std::shared_ptr<const CubeLut> loadCubeLut(const std::filesystem::path& path) try {
    static FileCache<CubeLut> cache;
    return cache.get(path, 0, [&] { return prepareCubeLut(parseCube(readFile(path, mostCubeBytes))); });
} catch (const Error& error) {
    throw error.inFile(path.string());
}

} // namespace loom
