#include "core/ir/noise.h"

#include "core/ir/closed_form_filter.h"
#include "core/ir/noise_filter.h"
#include "core/ir/ops.h"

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

std::string valueCall(std::string_view function, std::size_t parameters) {
    std::string text = std::string(function) + "($0";
    for (std::size_t i = 1; i < parameters; ++i)
        text += ", $" + std::to_string(i);
    return text + ").w";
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

Noise::Noise(Description given, std::vector<NoiseStatistics> measured)
    : description(std::move(given)), statistics(std::move(measured)), kernel(libraryFunction(description.function)),
      valueGlsl(valueCall(description.function, kernel.parameters.size())),
      valueOp{.name = description.function,
              .glsl = valueGlsl,
              .shape = Shape::Pattern,
              .evaluate = [](const Instruction& self,
                             std::span<const Data> x) { return splat(evaluateKernel(self, x)[3]); },
              .range = valueRange,
              .partial = valuePartial,
              .filter = description.closedForm() ? filterClosedValue : filterNoiseValue,
              .noise = this},
      slopeOp{.name = description.function,
              .shape = Shape::Pattern,
              .evaluate = evaluateKernel,
              .range = slopeRange,
              .filter = description.closedForm() ? filterClosedSlope : filterNoiseSlope,
              .noise = this},
      blurredOp{.name = description.blurred, .shape = Shape::Pattern, .evaluate = evaluateLibraryCall, .noise = this},
      nearbyOp{.name = description.nearby, .shape = Shape::Pattern, .evaluate = evaluateLibraryCall, .noise = this} {}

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
