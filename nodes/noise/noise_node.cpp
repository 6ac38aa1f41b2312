#include "nodes/noise/noise_node.h"

#include "nodes/noise/statistics_table.h"

namespace loom {
namespace {

std::vector<ir::Noise::Description>& descriptions() {
    static std::vector<ir::Noise::Description> all;
    return all;
}

const std::map<std::string_view, ir::Noise>& kernels() {
    static const auto all = [] {
        std::map<std::string_view, ir::Noise> made;
        for (const ir::Noise::Description& description : descriptions())
            made.try_emplace(description.function, description, recordedStatistics(description.function));
        return made;
    }();
    return all;
}

/// Spreads seeds over 23 bits, so that neighbouring seeds share no octave and a float still holds each key exactly.
double keyOf(double seed) {
    const auto bits = static_cast<std::uint64_t>(static_cast<std::int64_t>(seed));
    return static_cast<double>(((bits + 1) * 0x9E3779B97F4A7C15ULL) >> 41U);
}

} // namespace

NoiseDeclaration::NoiseDeclaration(const ir::Noise::Description& description) noexcept {
    descriptions().push_back(description);
}

const ir::Noise& noiseKernel(std::string_view function) {
    return kernels().at(function);
}

std::vector<const ir::Noise*> noiseKernels() {
    std::vector<const ir::Noise*> all;
    for (const auto& [name, noise] : kernels())
        all.push_back(&noise);
    return all;
}

std::vector<InputPort> noiseInputs(Bounds dimensions, std::vector<InputPort> own) {
    constexpr double largestSeed = 4294967295;
    own.insert(own.begin(),
               {port::dimensions(3, dimensions, "2 is a flat pattern, and cheaper. 3 fills space, for solid textures."),
                port::scalar("scale", 4, {0, 32}, "Cells per unit."),
                {"seed",
                 PortType::Integer,
                 0.0,
                 "Picks one of many unrelated patterns.",
                 {0, 100},
                 {-largestSeed, largestSeed}}});
    own.push_back(port::toggle("normalize_spectrum", false,
                               "Makes scale the highest visible frequency, in cycles per unit, rather than the count "
                               "of cells. Noises of one scale then have equally fine detail."));
    return own;
}

ir::Value lowerNoise(Lowering& in, const ir::Noise& noise) {
    ir::Program& program = in.program();
    ir::Value scale = in["scale"];
    if (in.toggle("normalize_spectrum"))
        scale = scale * (1 / noise.statistics.highestFrequency);
    scale = in.repeats(scale, "The count of cells");

    // Each octave's lattice is shifted, or all would be pinned to zero at the first one's corners.
    const ir::Value octave = ir::octave(program);
    const ir::Value shift = ir::octaveShift(octave);
    const ir::Value cell = ir::named("cell", in.position() * scale + shift);
    const ir::Value period = in.tiles() ? ir::abs(scale) * ir::period(program) : program.constant(0);
    return noise(cell, in.number(keyOf(in.integer("seed"))) + octave, period);
}

} // namespace loom
