#include "core/ir/deferred.h"
#include "nodes/ports.h"

namespace loom {
namespace {

ir::Value shaped(Lowering& in, const std::string& mode) {
    const ir::Value source = in["source"];
    if (mode == "turbulence")
        return ir::abs(source);
    if (mode == "billow")
        return ir::abs(source) * 2 - 1;
    if (mode == "ridged") {
        // (1 - |x|)², multiplied out: the filter is exact for each of these terms, and only approximate for the square.
        // The range of the square is the tight one, though.
        const ir::Value ridge = source * source - ir::abs(source) * 2 + 1;
        const ir::SymbolicInterval range = ir::measureBounds(ir::square(1 - ir::abs(source)));
        return ir::within(ridge, range.low, range.high);
    }
    return source;
}

ir::Series seriesOf(Lowering& in) {
    ir::Series series{in["octaves"], in.repeats(in["lacunarity"], "The lacunarity"), in["gain"],
                      in.number(in.integer("first_octave"))};
    Weights weights = in.weights("weights");
    if (weights.empty())
        return series;
    // With all the weights in the shader, the artist can lengthen the list without a recompile.
    weights.resize(limits::octaves, 1);
    for (std::size_t i = 0; i < weights.size(); i += 4) {
        const ir::Data four = ir::eachLane([&](std::size_t lane) { return static_cast<float>(weights[i + lane]); });
        series.weights.push_back(in.program().number(four, 4));
    }
    return series;
}

/// The sum of the sizes of the octaves' weights.
ir::Value wholeWeight(Lowering& in, ir::Series series) {
    const ir::Value total = series.total(ir::abs);
    if (total.known())
        return total;
    // Where it varies from place to place, it needs a sum's own range and gradient.
    series.gain = ir::abs(series.gain);
    std::ranges::transform(series.weights, series.weights.begin(), ir::abs);
    const ir::Value sum = ir::fractalSum(in.program().constant(1), series);
    if (!total.uniform())
        return sum;
    const ir::SymbolicInterval range = ir::measureBounds(sum);
    return ir::within(total, range.low, range.high);
}

void lowerSum(Lowering& in) {
    const std::string& mode = in.choice("mode");
    const ir::Value source = shaped(in, mode);
    const ir::Series series = seriesOf(in);
    ir::Value sum = ir::fractalSum(source, series);
    if (in.toggle("normalize"))
        sum = sum / wholeWeight(in, series);
    if (mode == "multifractal") {
        // A product of one factor for each octave, the log-normal cascade, is the exponential of their sum.
        const ir::Value unevenness = ir::max(in["unevenness"], 0.01);
        sum = (ir::exp(sum * unevenness) - 1) / unevenness;
    }
    in.output(sum * in["amplitude"]);
}

const Declaration sum([] {
    return NodeType{
        .name = "fractal.sum",
        .title = "Fractal sum",
        .help = "Adds ever finer and fainter copies of its source, which may be any subgraph. Each copy of a noise is "
                "a new, unrelated one.",
        .keywords = {"fbm", "octaves", "turbulence", "ridged", "billow", "multifractal", "detail"},
        .inputs = {port::any("source", 0, {-1, 1}, "What each octave is a copy of."),
                   port::choice("mode", {"fbm", "turbulence", "ridged", "billow", "multifractal"},
                                "What is added for a source x: x, |x|, (1 - |x|)² or 2|x| - 1. In a multifractal the "
                                "octaves multiply, so that peaks are rough and valleys smooth."),
                   port::scalar("octaves", 6, {1, 12}, "How many copies. A fraction fades the last one in.",
                                {0, limits::octaves}),
                   port::scalar("lacunarity", 2, {1, 4}, "How much finer each octave is than the last.", {0.01, 100}),
                   port::scalar("gain", 0.5, {0, 1}, "How strong each octave is beside the last.", {-4, 4}),
                   port::scalar("amplitude", 1, {0, 4}, "Scales the whole sum."),
                   port::scalar("unevenness", 2, {0, 4},
                                "For a multifractal: how much rougher its peaks are than its valleys.", {0, 16}),
                   {"first_octave",
                    PortType::Integer,
                    0.0,
                    "Leaves out this many of the coarsest octaves. The finer ones stay as they are.",
                    {0, 8},
                    {0, limits::firstOctave}},
                   port::weights("weights", "A further factor for each octave, from the first that is added."),
                   port::toggle("normalize", false,
                                "Divides by the octaves' total weight, so that the sum keeps the range of one.")},
        .outputs = {{"value", PortType::Any, "The sum."}},
        .lower = lowerSum,
    };
});

} // namespace
} // namespace loom
