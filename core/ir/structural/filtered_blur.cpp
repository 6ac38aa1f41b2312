#include "core/ir/source_function.h"
#include "core/ir/space.h"
#include "core/ir/structural.h"

namespace loom::ir {
namespace {

enum BlurOperand : std::uint8_t { BlurSource, BlurDeviation, BlurKeepsVariance };

/// A footprint that is as wide as a position's own and a blur together, by Cholesky's factors of its covariance.
struct Widened {
    Widened(const Moments& position, Value deviation) {
        const Value zero = deviation.program().constant(0);
        const auto column = [&](std::size_t axis) {
            Value sum = unitVector(deviation.program(), axis) * square(component(deviation, axis));
            for (const Term& term : position.terms)
                sum = sum + term.weight * component(term.weight, axis);
            return sum;
        };
        const Value alongX = column(0);
        first = named("dx", alongX / sqrt(component(alongX, 0)));
        const Value alongY = column(1) - first * component(first, 1);
        const Value height = sqrt(component(alongY, 1));
        const Value room = sqrt(component(column(2), 2) - square(component(first, 2)));
        // Rounding must not tilt an axis that has next to no length.
        second = named("dy", construct({zero, height, clamp(component(alongY, 2) / height, -room, room)}));
        depth = sqrt(square(room) - square(component(second, 2)));
    }

    /// How much of each of the two axes makes up `offset`.
    Values fractionsOf(Value offset) const {
        const Value ofFirst = component(offset, 0) / component(first, 0);
        return {ofFirst, clamp((component(offset, 1) - ofFirst * component(first, 1)) / component(second, 1), -1, 1)};
    }

    Value first;
    Value second;
    Value depth;
};

/// One call of the blur's function, with the pixel's footprint and the blur's merged.
Moments filterBlur(Value blur, Value deviation, const EvalContext& context, Value normal) {
    Program& program = blur.program();
    const Moments& position = context.position;
    const auto callWith = [&](Value first, Value second, Value depth) {
        return call(program, blur->index,
                    {position.mean, first, second, depth, context.time, context.octave, context.period, normal});
    };
    if (position.isPoint()) {
        const Values axes{deviation * unitVector(program, 0), deviation * unitVector(program, 1)};
        return {callWith(axes[0], axes[1], component(deviation, 2))[SourceFunction::Mean], {}, program.constant(0)};
    }
    const Widened footprint(position, deviation);
    const Values inner = callWith(footprint.first, footprint.second, footprint.depth);
    Moments result = combine(inner[SourceFunction::Mean], {&position, 1}, [&](const Values& w) {
        const Values fractions = footprint.fractionsOf(w[0]);
        const Value first = inner[SourceFunction::FirstSlope] * fractions[0];
        return first + inner[SourceFunction::SecondSlope] * fractions[1];
    });

    // The wider footprint leaves some detail unresolved. The blur has removed part of that for good, and only the part
    // that the pixel hides is passed on as variance.
    const Value own = sumOfComponents(position.variance());
    const Value fraction = own / (own + dot(deviation, deviation));
    const Value survives = fraction / (inner[SourceFunction::Minification] * (1 - fraction) * 3 + 1);
    result.addUnresolved(inner[SourceFunction::Unresolved] * square(survives) * blur->operands[BlurKeepsVariance]);
    result.minification = inner[SourceFunction::Minification] * fraction;
    return result;
}

/// By differences, since a blur gives a slope to jumps too.
Value gradientOfBlur(Value blur, std::size_t lane) {
    Program& program = blur.program();
    // Unresolved detail is the same a short step away, so its variance must not count in the difference.
    Values operands = blur->operands;
    operands[BlurKeepsVariance] = program.constant(0);
    const Value calm = program.remake(blur, operands);
    const Value stride = max(component(operands[BlurDeviation], 0) * (1.0 / 32), 5e-5);
    // The whole blur is moved, so that the components of a colour share three calls.
    Values rises;
    for (std::size_t axis = 0; axis < 3; ++axis)
        rises.push_back(component(at(calm, position(program) + unitVector(program, axis) * stride) - calm, lane));
    return construct(rises) / stride;
}

/// Instruction::index is a SourceFunction that holds the source, already filtered.
class BlurRules final : public StructuralRules {
public:
    Region body(Value self) const override {
        const Region& function = self.program().region(self->index);
        return {.variables = function.variables, .results = {function.results[SourceFunction::Mean]}};
    }

    void evaluate(const Instruction& /*self*/, std::span<const Data> settings, const Point& point,
                  SourceEvaluator& source, std::span<Data> results) const override {
        const Data& deviation = settings[0];
        const std::array arguments{point.position,    Data{deviation[0]},  Data{0, deviation[1]}, splat(deviation[2]),
                                   splat(point.time), splat(point.octave), splat(point.period),   source.normal()};
        results[0] = source.run(point, arguments)[0];
    }

    Range range(const Instruction& /*self*/, std::span<const Range> operands) const override { return operands[0]; }

    Range rangeInBox(const Instruction& self, std::span<const Range> /*settings*/, const Box& /*box*/,
                     BoxRanges& ranges) const override {
        return ranges.everywhere()(self.operands[BlurSource]);
    }

    double evaluations(Value /*self*/, FieldRanges& /*ranges*/) const override { return 1; }

    Slope gradient(Value self, std::size_t /*result*/, std::size_t lane, Gradients& /*gradients*/) const override {
        return Slope::of(gradientOfBlur(self, lane));
    }

    std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                SourceFilter& filter) const override {
        return {filterBlur(self, settings[0].mean, context, filter.normal(self.program()))};
    }

    FilterExplanation explanation() const override {
        return {5, "Its source is filtered once, with the blur added to the pixel's footprint."};
    }
};

constexpr BlurRules blurRules;

} // namespace

const Op filteredBlurOp{.code = Opcode::FilteredBlur, .opClass = OpClass::Opaque, .structural = &blurRules};

Value filteredBlur(Value source, Value deviation, std::size_t function) {
    return source.program().make(filteredBlurOp, resolve({source, deviation, 1}), source->width, function);
}

} // namespace loom::ir
