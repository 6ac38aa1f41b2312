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
        Value fixed = scale;
        while (x.is(ops::multiply) && y.is(ops::multiply) && x->operands[1] == y->operands[1] &&
               x->operands[1]->width == 1) {
            Value& factor = x->operands[1].steady() ? fixed : scale;
            factor = factor * x->operands[1];
            x = x->operands[0];
            y = y->operands[0];
        }
        x = named("axis", resize(resize(x * fixed, dimensions), 3));
        y = named("axis", resize(resize(y * fixed, dimensions), 3));
    }

    Value scale;
    Value x;
    Value y;
};

Value constantOf(Program& program, std::initializer_list<double> numbers) {
    Data data{};
    std::ranges::transform(numbers, data.begin(), [](double number) { return static_cast<float>(number); });
    return program.constant(data, numbers.size());
}

/// The best estimate, from the lattice around a pixel's centre, of a noise's averages over that pixel.
struct Estimate {
    Estimate(const Noise& noise, std::span<const Moments> x) : axes(x[0], noise.description.dimensions) {
        Program& program = x[0].mean.program();
        const NoiseStatistics& measured = noise.statistics;
        const Value squaredScale = square(axes.scale);
        const Value spread = named("spread", square(axes.x) + square(axes.y));
        const Value jitter = resize(resize(x[0].unresolvedVariance(), noise.description.dimensions), 3);
        const Value resolvedBlur = sumOfComponents(spread) * (1 / measured.cutTrace) * squaredScale;
        const Value jitterSize = sumOfComponents(jitter);
        blur = named("blur", resolvedBlur + jitterSize * (1 / measured.cutTrace));
        cappedBlur = min(blur, 1);
        valueGain = slopeGain = named("ease", library("loom_easeOut", {cappedBlur}));

        Values arguments{x[0].mean, x[1].mean, x[2].mean};
        const bool blurs = !noise.description.blurred.empty();
        if (blurs) {
            arguments.push_back(spread * squaredScale + jitter);
        } else {
            // Wiener's gains, which make a scaled copy as close to the blurred noise as one can be.
            // Unresolved warps blur it too, and are taken to do so equally in all directions.
            const Value size = cappedBlur * measured.cutTrace;
            const Value area = library("loom_footprintArea", {axes.x, axes.y}) * square(squaredScale) +
                               jitterSize * (resolvedBlur * (measured.cutTrace / 2) + jitterSize * 0.25);
            const auto gain = [&](const Falloff& falloff) {
                const Value terms = constantOf(program, {falloff.linear, falloff.quadratic, falloff.area});
                return library("loom_falloff", {terms, size, min(area, farAway)});
            };
            valueGain = named("gain", valueGain * gain(measured.value));
            slopeGain = named("slopeGain", slopeGain * gain(measured.slope));
        }
        sample = named("noise", program.make(blurs ? noise.blurredOp : noise.slopeOp, arguments, 4));
    }

    Axes axes;
    Value blur;
    Value cappedBlur;
    Value sample; ///< (gradient, value), before the gains.
    Value valueGain;
    Value slopeGain;
};

Moments filterValue(Value self, std::span<const Moments> x) {
    const Noise& noise = *self->op->noise;
    const NoiseStatistics& measured = noise.statistics;
    const Estimate estimate(noise, x);
    const Value gradient = resize(estimate.sample, noise.description.dimensions);
    const Value slopeScale = estimate.slopeGain * estimate.axes.scale;
    const auto slopeAlong = [&](Value axis) { return dot(gradient, resize(axis, gradient->width)) * slopeScale; };

    Moments result{named("mean", (component(estimate.sample, 3) - measured.mean) * estimate.valueGain + measured.mean)};
    result.addTerm(0, named("dx", slopeAlong(estimate.axes.x)));
    result.addTerm(1, named("dy", slopeAlong(estimate.axes.y)));
    const Value terms = constantOf(self.program(), {measured.unresolved[0], measured.unresolved[1]});
    result.addUnresolved(
        named("unresolved", library("loom_unresolved", {terms, estimate.cappedBlur}) * measured.variance));
    result.blur = estimate.blur;
    return result;
}

/// Filters the gradient, for bump mapping. Nothing reads the fourth component of the result.
Moments filterSlope(Value self, std::span<const Moments> x) {
    const Noise& noise = *self->op->noise;
    const NoiseStatistics& measured = noise.statistics;
    const Estimate estimate(noise, x);
    // The slope's energy that survives is its gain under a footprint of twice the variance, here taken as round.
    const Value size = estimate.cappedBlur * (2 * measured.cutTrace);
    const Value terms =
        constantOf(self.program(), {measured.slope.linear, measured.slope.quadratic, measured.slope.area});
    const Value kept = library("loom_falloff", {terms, size, square(size) * 0.25}) * (1 - estimate.cappedBlur);
    const Value lost = sqrt((1 - kept) * measured.slopeVariance);
    Moments result{estimate.sample * estimate.slopeGain};
    for (std::size_t axis = 0; axis < noise.description.dimensions; ++axis)
        result.addTerm(newSource(self.program()), unitVector(self.program(), axis, 4) * lost);
    result.blur = estimate.blur;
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

Moments withoutSlope(const Noise& noise, const Moments& filtered) {
    const NoiseStatistics& measured = noise.statistics;
    const Value blur = min(filtered.blur, 1);
    const Value lost = blur * (measured.cutTrace * measured.slopeVariance / measured.variance);
    Moments result{filtered.mean, {}, filtered.blur};
    result.addUnresolved(lost / (lost + 1 - blur) * measured.variance);
    return result;
}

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
              .noise = this},
      blurredOp{.name = given.blurred, .shape = Shape::Pattern, .evaluate = evaluateLibraryCall, .noise = this} {}

Value Noise::operator()(Value cell, Value key, Value period) const {
    return named("noise", cell.program().make(valueOp, {cell, key, period}, 1));
}

} // namespace loom::ir
