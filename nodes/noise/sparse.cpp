#include "core/ir/deferred.h"
#include "core/ir/fade.h"
#include "core/ir/fold.h"
#include "core/ir/hints.h"
#include "nodes/noise/impulses.h"

namespace loom {
namespace {

ir::Noise::Description describeSparse(ir::Width dimensions) {
    return {.function = "loom_sparse",
            .dimensions = dimensions,
            .steepest = 2000,
            .blurred = "loom_sparseBlurred",
            .settings = {depthOf(dimensions), ir::splat(usualImpulses)},
            .variant = std::to_string(dimensions),
            .drawableImpulses = true,
            .work = 30 * nearCells(dimensions),
            .iterations = nearCells(dimensions),
            .energy = "loom_sparseEnergy",
            .kept = "loom_sparseKept"};
}

const NoiseDeclaration sparseKernels([] { return std::vector{describeSparse(2), describeSparse(3)}; });

/// A kernel's shape, as a field of the offset from its impulse, in cells. It is zero from half a cell on.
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

/// A kernel that the graph draws, as a field of the offset from its impulse.
class DrawnKernel {
public:
    DrawnKernel(Lowering& in, ir::Width dimensions)
        : dimensions_(dimensions), impulses_(in.number(in.integer("sources"))), turns_(in["rotation"] * (1.0 / 180)),
          rotates_(in.choice("shape") == "square" || !in["kernel"].uniform()) {
        // The subgraph draws on the unit square, as it would a flat texture.
        const ir::Value drawn = ir::at(in["kernel"], in.position() + in.program().constant({0.5F, 0.5F, 0}, 3));
        field_ = shapeOf(in.choice("shape"), ir::resize(in.position(), dimensions));
        if (!drawn.uniform())
            field_ = field_ * drawn;
        const ir::Value found = ir::measureKernel(field_, impulses_, dimensions);
        gain_ = ir::component(found, 0);
        variance_ = ir::component(found, 1);
    }

    ir::Value operator()(const Lattice& lattice) const {
        ir::Program& program = field_.program();
        const ir::Value cell = ir::resize(lattice.cell, dimensions_);
        // A blurred kernel reaches past the cells that are visited once the footprint's trace is this many cells².
        constexpr double cutTrace = 0.3;
        const ir::Value minification = ir::named("blur", ir::sumOfComponents(ir::varianceOf(cell)) * (1 / cutTrace));
        const ir::Value count = impulses_ * nearCells(dimensions_);
        ir::Fold fold{.index = program.variable(1, "source"),
                      .count = count * (1 - ir::step(1, minification)),
                      .maxCount = count};
        const auto ofImpulse = [&](std::string_view function) {
            return ir::library(function,
                               {lattice.cell, lattice.key, lattice.period, fold.index, depthOf(dimensions_)[0]});
        };
        const ir::Value impulse = ir::named("source", ofImpulse("loom_nearImpulse"));
        ir::Value offset = ir::resize(cell - ir::resize(impulse, dimensions_), 3);
        if (rotates_)
            offset = turnedAboutZ(offset, ofImpulse("loom_nearImpulseTurn") * turns_);
        const ir::Value term = ir::at(field_, ir::named("offset", offset)) * (ir::component(impulse, 3) * gain_);
        const ir::Value total = fold.carry(1, "total");
        fold.update(total, total + term);

        // The slopes that are lost are taken to vary as those of a soft blob do, per cell² and unit of variance.
        constexpr double steepness = 18;
        const ir::Value acrossCell = ir::gradient(ir::component(cell, 0));
        const ir::Average average{program.constant(0), variance_,
                                  variance_ * ir::dot(acrossCell, acrossCell) * steepness};
        const ir::Value kept = ir::named("ease", ir::library("loom_easeOut", {ir::min(minification, 1)}));
        return ir::clamp(
            ir::fadeToAverage(fold.last(total), average, {ir::Fade::Kind::Attenuate, 1 - kept, minification}), -1, 1);
    }

private:
    ir::Width dimensions_;
    ir::Value impulses_;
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
            {impulsesPort(),
             port::choice("shape", {"cubic", "cone", "disc", "ring", "square"},
                          "The kernel's shape, one cell wide. Cubic is a soft blob, and the fastest."),
             port::scalar("kernel", 1, {0, 1},
                          "Wire any subgraph here to draw the kernel. Its unit square is laid over each impulse, and "
                          "multiplies the shape; the disc leaves it as it is."),
             port::scalar("rotation", 0, {0, 180},
                          "How far each kernel may be turned either way about z, in degrees.")}),
        .outputs = noiseOutputs(),
        .lower = lowerSparse,
    };
});

} // namespace
} // namespace loom
