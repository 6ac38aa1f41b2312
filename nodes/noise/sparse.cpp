#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/parameters.h"
#include "nodes/noise/sources.h"

namespace loom {
namespace {

ir::Noise::Description describeSparse(ir::Width dimensions) {
    return {.function = "loom_sparse",
            .dimensions = dimensions,
            .steepest = 2000,
            .blurred = "loom_sparseBlurred",
            .settings = {depthOf(dimensions), ir::splat(usualSources)},
            .variant = std::to_string(dimensions),
            .drawableImpulses = true,
            .work = 30 * nearCells(dimensions),
            .iterations = nearCells(dimensions),
            .energy = "loom_sparseEnergy",
            .kept = "loom_sparseKept"};
}

const NoiseDeclaration sparseKernels([] { return std::vector{describeSparse(2), describeSparse(3)}; });

/// A field of the offset from a source, in cells. It is zero from half a cell on.
ir::Value shapeOf(const std::string& shape, ir::Value offset) {
    const ir::Value radius = ir::length(offset);
    if (shape == "cone")
        return ir::linearstep(0.48, 0, radius);
    if (shape == "disc")
        return ir::smoothstep(0.48, 0.44, radius);
    if (shape == "ring")
        return ir::smoothstep(0.1, 0, ir::abs(radius - 0.38));
    if (shape == "square") {
        ir::Value box = offset.program().constant(1);
        for (std::size_t axis = 0; axis < offset->width; ++axis)
            box = box * ir::smoothstep(0.28, 0.25, ir::abs(ir::component(offset, axis)));
        return box;
    }
    const ir::Value bell = ir::max(1 - ir::square(radius) * 4, 0);
    return ir::square(bell) * bell;
}

/// A kernel that the graph draws, as a field of the offset from its source.
class DrawnKernel {
public:
    DrawnKernel(Lowering& in, ir::Width dimensions)
        : dimensions_(dimensions), sources_(in.number(in.integer("sources"))), turns_(in["rotation"] * (1.0 / 180)),
          rotates_(in.choice("shape") == "square" || !in["kernel"].uniform()) {
        // The subgraph draws on the unit square, as it would a flat texture.
        const ir::Value drawn = ir::at(in["kernel"], in.position() + in.program().constant({0.5F, 0.5F, 0}, 3));
        field_ = shapeOf(in.choice("shape"), ir::resize(in.position(), dimensions));
        if (!drawn.uniform())
            field_ = field_ * drawn;
        const ir::Value found =
            ir::measureAcross(field_, ir::parametersOf(field_), 2, ir::Extrapolation::Product,
                              [&](ir::Value field) { return measure(field, in.integer("sources")); });
        gain_ = ir::component(found, 0);
        variance_ = ir::component(found, 1);
    }

    ir::Value operator()(const Lattice& lattice) const {
        ir::Program& program = field_.program();
        const ir::Value index = program.variable(1, "source");
        const auto ofSource = [&](std::string_view function) {
            return ir::library(function, {lattice.cell, lattice.key, lattice.period, index, depthOf(dimensions_)[0]});
        };
        const ir::Value source = ir::named("source", ofSource("loom_nearSource"));
        ir::Value offset = ir::resize(ir::resize(lattice.cell, dimensions_) - ir::resize(source, dimensions_), 3);
        if (rotates_)
            offset = turnedAboutZ(offset, ofSource("loom_nearSourceTurn") * turns_);
        const ir::Value term = ir::at(field_, ir::named("offset", offset)) * (ir::component(source, 3) * gain_);
        const ir::Value count = sources_ * nearCells(dimensions_);
        return ir::clamp(ir::scatter(term, index, count, ir::resize(lattice.cell, dimensions_), variance_), -1, 1);
    }

private:
    /// Finds the gain that gives the usual deviation, as loom_sourceGain() does for the kernels of the library.
    /// The variance that results comes second.
    ir::Data measure(ir::Value field, double sources) const {
        constexpr double deviation = 0.25;
        constexpr double budget = 2e6;
        ir::Ranges ranges;
        const int samples = static_cast<int>(std::min(budget / ir::Costs(ranges)({field}).work + 1, 8192.0));
        ir::Evaluator evaluate({field});
        double energy = 0;
        double peak = 0;
        for (int i = 0; i < samples; ++i) {
            const ir::Data unit = ir::scatteredPoint(i).position;
            const double value =
                evaluate({{unit[0] - 0.5F, unit[1] - 0.5F, dimensions_ == 3 ? unit[2] - 0.5F : 0}})[0][0];
            energy += value * value * sources / (3 * samples); // The mean square of a weight is a third.
            peak = std::max(peak, std::abs(value));
        }
        const double gain = energy > 0 ? std::min(deviation / std::sqrt(energy), 1 / peak) : 0;
        return {static_cast<float>(gain), static_cast<float>(energy * gain * gain)};
    }

    ir::Width dimensions_;
    ir::Value sources_;
    ir::Value turns_;
    bool rotates_;
    ir::Value field_;
    ir::Value gain_;
    ir::Value variance_;
};

void lowerSparse(Lowering& in) {
    const auto dimensions = static_cast<ir::Width>(in.integer("dimensions"));
    const ir::Noise& noise = noiseKernel(describeSparse(dimensions).name());
    const ir::Values settings{in.program().constant(depthOf(dimensions), 1), in.number(in.integer("sources"))};
    if (in.choice("shape") == "cubic" && in["kernel"].uniform())
        outputNoise(in, noise, settings);
    else
        outputNoise(in, Lattice(in, noise, settings), DrawnKernel(in, dimensions));
}

const Declaration sparse([] {
    return NodeType{
        .name = "noise.sparse",
        .title = "Sparse noise",
        .help =
            "Scattered blobs of random strength, added up, from -1 to 1 with mean 0. It has no trace of a grid, and "
            "takes on the look of any kernel that you give it.",
        .keywords = {"convolution", "spot", "kernel", "blobs", "random"},
        .inputs = noiseInputs(
            {2, 3},
            {sourcesPort(),
             port::choice("shape", {"cubic", "cone", "disc", "ring", "square"},
                          "The kernel's shape, one cell wide. Cubic is a soft blob, and the fastest."),
             port::scalar("kernel", 1, {0, 1},
                          "Wire any subgraph here to draw the kernel. Its unit square is laid over each source, and "
                          "multiplies the shape; the disc leaves it as it is."),
             port::scalar("rotation", 0, {0, 180},
                          "How far each kernel may be turned either way about z, in degrees.")}),
        .outputs = noiseOutputs(),
        .lower = lowerSparse,
    };
});

} // namespace
} // namespace loom
