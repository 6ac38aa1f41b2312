#include "core/ir/fade.h"

#include "core/ir/ops/hint_rules.h"
#include "core/ir/slope.h"

namespace loom::ir {
namespace {

/// The last is left out if the average has none. Instruction::index tells the slope factors of different values apart.
enum FadeOperand : std::uint8_t {
    FadeValue,
    FadeMean,
    FadeVariance,
    FadeKind,
    FadeAmount,
    FadeMinification,
    FadeSlopeVariance
};

Value makeFade(Value value, const Average& average, const Fade& fade, std::size_t owner = 0) {
    Program& program = value.program();
    Values operands{value,
                    resize(average.mean, value->width),
                    resize(average.variance, value->width),
                    program.constant(static_cast<double>(fade.kind)),
                    fade.amount,
                    fade.minification};
    if (average.slopeVariance)
        operands.push_back(average.slopeVariance);
    return program.make(fadeOp, std::move(operands), value->width, owner);
}

Moments filterFade(Value self, std::span<const Moments> x) {
    const Value variance = x[FadeVariance].mean;
    const Value transition = fadeKindOf(self) == Fade::Kind::Attenuate ? variance : x[FadeValue].variance();
    Moments result = faded(x[FadeValue], x[FadeMean].mean, variance, x[FadeAmount].mean, transition);
    result.minification = x[FadeMinification].mean;
    return result;
}

Slope gradientOfFade(Value self, std::size_t lane, Gradients& gradients) {
    const Values& x = self->operands;
    const Fade fade{fadeKindOf(self), x[FadeAmount], x[FadeMinification]};
    const Slope& near = gradients.of(x[FadeValue], lane);
    if (!near.direction)
        return {};
    if (x.size() <= FadeSlopeVariance)
        return near * slopeFactor(self, fade);
    const Value zero = self.program().constant(0);
    return Slope::of(fadeToAverage(near.vector(self.program()), {zero, x[FadeSlopeVariance], zero}, fade));
}

/// A pattern's average lies within the pattern's own range. A constant that fades has no pattern, and does not.
Range rangeOfFade(const Instruction& self, std::span<const Range> x) {
    if (!self.operands[FadeValue].known())
        return x[FadeValue];
    return eachLane([&](std::size_t lane) { return hull(x[FadeValue][lane], x[FadeMean][lane]); });
}

/// 1 - x, without the rounding and the work of taking it twice.
Value complement(Value x) {
    return x.is(Opcode::Subtract) && x->operands[0].is(1) ? x->operands[1] : 1 - x;
}

} // namespace

const Op fadeOp = [] {
    Op op = hint(Opcode::Fade, OpClass::Linear, filterFade, nullptr);
    op.range = rangeOfFade;
    op.gradient = gradientOfFade;
    return op;
}();

Value slopeVarianceInPlane(Value meanSquareSlope) {
    return meanSquareSlope.program().constant({0.5F, 0.5F, 0}, 3) * meanSquareSlope;
}

Value fadeToAverage(Value value, const Average& average, const Fade& fade) {
    return value.known() ? value : makeFade(value, average, fade);
}

Value fadeIn(Value offset, const Fade& fade) {
    const Value zero = offset.program().constant(0, offset->width);
    return offset.is(0) ? zero : makeFade(zero, {offset, zero}, fade);
}

Value slopeFactor(Value owner, const Fade& fade) {
    const Value one = owner.program().constant(1);
    return makeFade(one, {owner.program().constant(0), one}, fade, owner.id());
}

bool hasAverage(Value value) {
    return value.is(Opcode::Fade) && !value->operands[FadeValue].known();
}

bool hasFlatAverage(Value value) {
    return hasAverage(value) && !value->operands[FadeMinification].is(0);
}

Fade::Kind fadeKindOf(Value value) {
    return static_cast<Fade::Kind>(value->operands[FadeKind]->data[0]);
}

Moments faded(const Moments& near, Value mean, Value variance, Value amount, Value transition) {
    const Value kept = complement(amount);
    const Value blend = near.mean.is(0) ? mean * amount : mix(near.mean, mean, amount);
    Moments result = combine(blend, {&near, 1}, [&](const Values& weights) { return weights[0] * kept; });
    result.addUnresolved((variance + transition * kept) * amount);
    return result;
}

} // namespace loom::ir
