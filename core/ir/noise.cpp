#include "core/ir/noise.h"

#include "core/ir/closed_form_filter.h"
#include "core/ir/noise_filter.h"
#include "core/ir/ops.h"
#include "core/ir/slope.h"

namespace loom::ir {
namespace {

Data evaluateKernel(const Instruction& self, std::span<const Data> operands) {
    return self.op->noise->kernel.op.evaluate(self, operands);
}

/// Over a small box, a noise stays near its value at the centre.
Range valueRange(const Instruction& self, std::span<const Range> x) {
    const Noise::Description& noise = self.op->noise->description;
    double radius = 0;
    for (std::size_t axis = 0; axis < noise.dimensions; ++axis)
        radius = std::hypot(radius, x[NoiseCell][axis].length() / 2);
    const double reach = radius * noise.steepest;
    const auto isFixed = [](const Range& range) { return std::ranges::all_of(range, &Interval::isPoint); };
    if (!(reach < noise.range.length()) || !std::ranges::all_of(x.subspan(NoiseKey), isFixed))
        return splat(noise.range);
    std::vector<Data> middles;
    for (const Range& range : x)
        middles.push_back(eachLane([&](std::size_t lane) { return static_cast<float>(range[lane].middle()); }));
    const double centre = self.op->evaluate(self, middles)[0];
    return splat(confine({centre - reach, centre + reach}, noise.range));
}

Range slopeRange(const Instruction& self, std::span<const Range> /*operands*/) {
    const Noise::Description& noise = self.op->noise->description;
    const Interval slope{-noise.steepest, noise.steepest};
    return {slope, slope, slope, noise.range};
}

/// The derivative of one of a noise's operations by one component of one operand, as a central difference. It serves
/// where the kernel has no formula: for settings that are fields, and for the gradient's own gradient.
Value noiseDifference(Value self, std::size_t operand, std::size_t lane) {
    Program& program = self.program();
    if (operand == NoiseKey || operand == NoisePeriod)
        return program.constant(0);
    // A power of two, so that the step is exact far from the origin too.
    constexpr double nudge = 1.0 / 256;
    const auto moved = [&](double by) {
        Values operands = self->operands;
        operands[operand] = operands[operand] + unitVector(program, lane, operands[operand]->width) * by;
        return program.remake(self, operands);
    };
    return (moved(nudge) - moved(-nudge)) * (0.5 / nudge);
}

Value valuePartial(Value self, std::size_t operand) {
    const Noise& noise = *self->op->noise;
    if (operand == NoiseCell)
        return resize(self.program().make(noise.slopeOp, self->operands, 4), 3);
    // A difference across a jump would be a spike.
    const bool jumps = std::isinf(noise.description.steepest);
    Values lanes;
    for (std::size_t lane = 0; lane < self->operands[operand]->width; ++lane)
        lanes.push_back(jumps ? self.program().constant(0) : noiseDifference(self, operand, lane));
    return construct(lanes);
}

/// A field that is made of a noise's gradient has a gradient too.
Slope gradientOfSlope(Value self, std::size_t lane, Gradients& gradients) {
    Slope total;
    for (std::size_t i = 0; i < self->operands.size(); ++i) {
        const Value operand = self->operands[i];
        for (std::size_t part = 0; part < operand->width; ++part) {
            if (gradients.of(operand, part).direction)
                total = total + gradients.of(operand, part) * component(noiseDifference(self, i, part), lane);
        }
    }
    return total;
}

double iterationsOfNoise(Value self) {
    const Noise::Description& noise = self->op->noise->description;
    if (!noise.closedForm())
        return noise.iterations;
    // Beside the loop over its impulses, it has loops over cells and over directions.
    const double besides = noise.listed ? 1 : 36;
    return noise.iterations * self->operands[NoiseFirstSetting + noise.settings.size() - 1]->data[0] + besides;
}

/// One noise's member of a family of operations.
Op memberOf(Op family, const Noise* noise, std::string_view function) {
    family.function = function;
    family.iterations = iterationsOfNoise;
    family.noise = noise;
    return family;
}

// The strides have few bits, so that their products with any octave's number are exact on every GPU.
constexpr Data shiftStrides{0.8203125F, 0.66796875F, 0.55078125F};

} // namespace

const Op noiseValueOp{
    .code = Opcode::NoiseValue,
    .opClass = OpClass::Pattern,
    .evaluate = [](const Instruction& self, std::span<const Data> x) { return splat(evaluateKernel(self, x)[3]); },
    .range = valueRange,
    .partial = valuePartial,
    .filter =
        [](Value self, std::span<const Moments> x) {
            return self->op->noise->description.closedForm() ? filterClosedValue(self, x) : filterNoiseValue(self, x);
        },
};

const Op noiseSlopeOp{
    .code = Opcode::NoiseSlope,
    .opClass = OpClass::Pattern,
    .evaluate = evaluateKernel,
    .range = slopeRange,
    .gradient = gradientOfSlope,
    .filter =
        [](Value self, std::span<const Moments> x) {
            return self->op->noise->description.closedForm() ? filterClosedSlope(self, x) : filterNoiseSlope(self, x);
        },
};

const Op noiseFilteredOp{.code = Opcode::NoiseFiltered, .opClass = OpClass::Pattern, .evaluate = evaluateLibraryCall};

const Op octaveShiftOp{
    .code = Opcode::OctaveShift,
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
    .partial = piecewiseConstant,
};

Value octaveShift(Value octave) {
    return applyWide(octaveShiftOp, {octave, octave.program().constant(shiftStrides, 3)});
}

Noise::Noise(Description given, std::vector<NoiseStatistics> measured)
    : description(std::move(given)), statistics(std::move(measured)), kernel(libraryFunction(description.function)),
      valueOp(memberOf(noiseValueOp, this, description.function)),
      slopeOp(memberOf(noiseSlopeOp, this, description.function)),
      blurredOp(memberOf(noiseFilteredOp, this, description.blurred)),
      nearbyOp(memberOf(noiseFilteredOp, this, description.nearby)) {}

Value Noise::operator()(Value cell, Value key, Value period, const Values& settings) const {
    Program& program = cell.program();
    Values operands{cell, key, period};
    for (std::size_t i = 0; i < description.settings.size(); ++i) {
        const Width width = kernel.parameters.at(operands.size());
        operands.push_back(i < settings.size() ? resize(settings[i], width)
                                               : program.constant(description.settings[i], width));
    }
    return named("noise", program.make(valueOp, operands, 1));
}

Value Noise::energy(const Values& settings) const {
    return named("energy", settings.front().program().make(libraryFunction(description.energy).op, settings, 3));
}

Value Noise::statistic(Program& program, const Values& settings,
                       const std::function<double(const NoiseStatistics&)>& pick) const {
    Value number = program.constant(pick(statistics.front()));
    const std::vector<float>& sweep = description.sweep;
    for (std::size_t i = 1; i < sweep.size(); ++i) {
        const Value setting = settings.empty() ? program.constant(description.settings.front(), 1) : settings.front();
        number = mix(number, pick(statistics[i]), linearstep(sweep[i - 1], sweep[i], setting));
    }
    return number;
}

} // namespace loom::ir
