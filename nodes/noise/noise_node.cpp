#include "nodes/noise/noise_node.h"

#include "nodes/noise/statistics_table.h"

namespace loom {
namespace {

std::vector<std::vector<ir::Noise::Description> (*)()>& declarations() {
    static std::vector<std::vector<ir::Noise::Description> (*)()> all;
    return all;
}

const std::map<std::string, ir::Noise>& kernels() {
    static const auto all = [] {
        std::map<std::string, ir::Noise> made;
        for (const auto describe : declarations()) {
            for (const ir::Noise::Description& description : describe())
                made.try_emplace(description.name(), description, recordedStatistics(description));
        }
        return made;
    }();
    return all;
}

} // namespace

NoiseDeclaration::NoiseDeclaration(std::vector<ir::Noise::Description> (*describe)()) noexcept {
    declarations().push_back(describe);
}

const ir::Noise& noiseKernel(const std::string& name) {
    return kernels().at(name);
}

std::vector<const ir::Noise*> noiseKernels() {
    std::vector<const ir::Noise*> all;
    for (const auto& [name, noise] : kernels())
        all.push_back(&noise);
    return all;
}

std::vector<InputPort> noiseInputs(Bounds dimensions, std::vector<InputPort> own) {

    const std::string shapes = std::string(dimensions.low < 2 ? "1 varies along x only. " : "") +
                               "2 is a flat pattern, and cheaper. 3 fills space, for solid textures." +
                               (dimensions.high > 3 ? " 4 also changes with time." : "");
    own.insert(own.begin(), {port::dimensions(3, dimensions, shapes),
                             port::scalar("scale", 4, {0, 32}, "Cells per unit."), port::seed()});
    own.push_back(port::toggle("normalize_spectrum", false,
                               "Makes scale the highest visible frequency, in cycles per unit, rather than the count "
                               "of cells. Noises of one scale then have equally fine detail."));
    return own;
}

std::vector<InputPort> withTimeInputs(std::vector<InputPort> own) {
    own.push_back(port::scalar("speed", 1, {0, 4}, "In 4 dimensions: cells that pass along the fourth each second."));
    own.push_back(port::scalar("phase", 0, {0, 8}, "In 4 dimensions: the place along the fourth at time 0."));
    return own;
}

ir::Value fourthAxis(Lowering& in) {
    return ir::time(in.program()) * in["speed"] + in["phase"];
}

std::string dimensionsOf(const Lowering& in) {
    return std::to_string(static_cast<int>(in.integer("dimensions")));
}

std::vector<OutputPort> noiseOutputs(std::vector<OutputPort> own) {
    own.insert(own.begin(),
               {{"value", PortType::Scalar, "The noise."},
                {"vector", PortType::Vector, "Three unrelated copies of the noise, for warping. It costs three."},
                {"color", PortType::Color, "The same three as red, green and blue, from 0 to 1."}});
    return own;
}

Lattice::Lattice(Lowering& in, const ir::Noise& noise, const ir::Values& settings) : scale(in["scale"]) {
    ir::Program& program = in.program();
    if (in.toggle("normalize_spectrum") && noise.description.closedForm()) {
        scale = scale / ir::component(noise.energy(settings), 2);
    } else if (in.toggle("normalize_spectrum")) {
        scale = scale *
                noise.statistic(program, settings, [](const ir::NoiseStatistics& s) { return 1 / s.highestFrequency; });
    }
    scale = in.repeats(scale, "The count of cells");

    // Each octave's lattice is shifted, or all would be pinned to zero at the first one's corners.
    const ir::Value octave = ir::octave(program);
    const ir::Value shift = ir::octaveShift(octave);
    cell = ir::named("cell", in.position() * scale + shift);
    period = in.tiles() ? ir::abs(scale) * ir::period(program) : program.constant(0);
    key = keyOfSeed(in);
}

Lattice Lattice::channel(int index) const {
    // Further than any octave's number, and near enough for a float to hold the key exactly.
    constexpr double stride = 1'000'003;
    Lattice other = *this;
    other.key = key + index * stride;
    return other;
}

void outputNoise(Lowering& in, const Lattice& lattice, const std::function<ir::Value(const Lattice&)>& field) {
    const ir::Values channels{field(lattice), field(lattice.channel(1)), field(lattice.channel(2))};
    in.output(channels[0]);
    in.output(ir::construct(channels));
    in.output(ir::construct(channels) * 0.5 + 0.5);
}

void outputNoise(Lowering& in, const ir::Noise& noise, const ir::Values& settings) {
    outputNoise(in, Lattice(in, noise, settings), [&](const Lattice& lattice) { return lattice(noise, settings); });
}

} // namespace loom
