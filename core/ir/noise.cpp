#include "core/ir/noise.h"

#include "core/ir/library.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// The pixel's axes in cells, as `scale` times two vectors. Only the scale changes from octave to octave, so all that
/// derives from the vectors is computed once, outside the loop.
struct Axes {
    Axes(const Moments& cell, Width dimensions)
        : scale(cell.mean.program().constant(1)), x(cell.weight(0)), y(cell.weight(1)) {
        while (x.is(ops::multiply) && y.is(ops::multiply) && x->operands[1] == y->operands[1] &&
               x->operands[1]->width == 1) {
            scale = scale * x->operands[1];
            x = x->operands[0];
            y = y->operands[0];
        }
        x = resize(x, dimensions);
        y = resize(y, dimensions);
    }

    Value scale;
    Value x;
    Value y;
};

/// How a pixel sees a noise.
struct Footprint {
    Footprint(const Noise& noise, const Moments& cell) : axes(cell, noise.description.dimensions) {
        const Value shape = named("shape", library("loom_footprintShape", {axes.x, axes.y}));
        const Value squaredScale = square(axes.scale);
        resolvedTrace = component(shape, 0) * squaredScale;
        // Unresolved warps blur the noise too, and are taken to do so equally in all directions.
        const Value jitter = sumOfComponents(resize(cell.unresolvedVariance(), noise.description.dimensions));
        const Value trace = named("trace", resolvedTrace + jitter);
        const Value area = component(shape, 1) * square(squaredScale) + jitter * (resolvedTrace * 0.5 + jitter * 0.25);
        const Value cutShare = trace * (1 / noise.statistics.cutTrace);
        const auto gain = [&](const Falloff& falloff) {
            const Data terms{static_cast<float>(falloff.linear), static_cast<float>(falloff.quadratic),
                             static_cast<float>(falloff.area)};
            return library("loom_falloff", {trace.program().constant(terms, 3), trace, area, cutShare});
        };
        blur = cutShare;
        valueGain = named("gain", gain(noise.statistics.value));
        slopeGain = named("slopeGain", gain(noise.statistics.slope));
    }

    Axes axes;
    Value resolvedTrace;
    Value blur;
    Value valueGain;
    Value slopeGain;
};

Value sample(const Noise& noise, std::span<const Moments> x) {
    return named("noise", x[0].mean.program().make(noise.slopeOp, {x[0].mean, x[1].mean, x[2].mean}, 4));
}

// The gains are Wiener's: they make the value and the gradient at the pixel's centre the best linear estimates of
// their averages. The variance that those two do not explain is unresolved.
Moments filterValue(Value self, std::span<const Moments> x) {
    const Noise& noise = *self->op->noise;
    const NoiseStatistics& measured = noise.statistics;
    const Footprint footprint(noise, x[0]);
    const Value centre = sample(noise, x);
    const Value gradient = resize(centre, noise.description.dimensions);
    const Value slopeScale = footprint.slopeGain * footprint.axes.scale;

    Moments result{(component(centre, 3) - measured.mean) * footprint.valueGain + measured.mean};
    result.addTerm(0, dot(gradient, footprint.axes.x) * slopeScale);
    result.addTerm(1, dot(gradient, footprint.axes.y) * slopeScale);
    const Value lost = (1 - square(footprint.valueGain)) * measured.variance;
    const Value inSlope = square(footprint.slopeGain) * min(footprint.resolvedTrace, measured.cutTrace);
    result.addUnresolved(max(lost - inSlope * measured.slopeVariance, 0));
    result.blur = footprint.blur;
    return result;
}

/// Filters the gradient for bump mapping. The fourth component is left as it is: only filterValue() reads it.
Moments filterSlope(Value self, std::span<const Moments> x) {
    const Noise& noise = *self->op->noise;
    const Footprint footprint(noise, x[0]);
    const Value lost = sqrt((1 - square(footprint.slopeGain)) * noise.statistics.slopeVariance);
    Moments result{sample(noise, x) * footprint.slopeGain};
    for (std::size_t axis = 0; axis < noise.description.dimensions; ++axis) {
        const Data direction = eachLane([&](std::size_t lane) { return lane == axis ? 1.0F : 0.0F; });
        result.addTerm(newSource(self.program()), self.program().constant(direction, 4) * lost);
    }
    result.blur = footprint.blur;
    return result;
}

Data evaluateKernel(const Instruction& self, std::span<const Data> operands) {
    return self.op->noise->kernel.evaluate(self, operands);
}

/// Over a small box, a noise stays near its value at the centre.
Range valueRange(const Instruction& self, std::span<const Range> x) {
    const Noise::Description& noise = self.op->noise->description;
    double radius = 0;
    for (std::size_t axis = 0; axis < noise.dimensions; ++axis)
        radius = std::hypot(radius, x[0][axis].length() / 2);
    const double reach = radius * noise.steepest;
    if (!x[1][0].isPoint() || !x[2][0].isPoint() || !(reach < noise.range.length()))
        return splat(noise.range);
    const auto middle = [](const Range& range) {
        return eachLane([&](std::size_t lane) { return static_cast<float>(range[lane].middle()); });
    };
    const double centre = self.op->evaluate(self, std::array{middle(x[0]), middle(x[1]), middle(x[2])})[0];
    return splat(confine({centre - reach, centre + reach}, noise.range));
}

Value valuePartial(Value self, std::size_t operand) {
    Program& program = self.program();
    return operand == 0 ? resize(program.make(self->op->noise->slopeOp, self->operands, 4), 3) : program.constant(0);
}

// The strides have few bits, so that their products with any octave's number are exact on every GPU.
constexpr Data shiftStrides{0.8203125F, 0.66796875F, 0.55078125F};

const Op octaveShiftOp{
    .name = "octaveShift",
    .glsl = "fract($0 * $1)",
    .evaluate =
        [](const Instruction&, std::span<const Data> x) {
            return eachLane([&](std::size_t i) { return std::fmod(x[0][i] * x[1][i], 1.0F); });
        },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return eachLane([&](std::size_t i) {
                return x[0][i].isPoint() ? Interval::point(std::fmod(x[0][i].low * x[1][i].low, 1)) : Interval{0, 1};
            });
        },
};

} // namespace

Value octaveShift(Value octave) {
    return applyWide(octaveShiftOp, {octave, octave.program().constant(shiftStrides, 3)});
}

Noise::Noise(const Description& given, const NoiseStatistics& measured)
    : description(given), statistics(measured), kernel(libraryFunction(given.function).op),
      valueGlsl(std::string(given.function) + "($0, $1, $2).w"),
      valueOp{.name = given.function,
              .glsl = valueGlsl,
              .shape = Shape::Pattern,
              .evaluate = [](const Instruction& self,
                             std::span<const Data> x) { return splat(evaluateKernel(self, x)[3]); },
              .range = valueRange,
              .partial = valuePartial,
              .filter = filterValue,
              .noise = this},
      slopeOp{.name = given.function,
              .shape = Shape::Pattern,
              .evaluate = evaluateKernel,
              .filter = filterSlope,
              .noise = this} {}

Value Noise::operator()(Value cell, Value key, Value period) const {
    return named("noise", cell.program().make(valueOp, {cell, key, period}, 1));
}

} // namespace loom::ir
