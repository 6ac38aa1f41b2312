#include "core/ir/moments.h"
#include "core/ir/ops.h"
#include "core/ir/slope.h"

namespace loom::ir {

const Op constructOp{
    .code = Opcode::Construct,
    .opClass = OpClass::Linear,
    .evaluate =
        [](const Instruction&, std::span<const Data> x) {
            return eachLane([&](std::size_t lane) { return lane < x.size() ? x[lane][0] : 0.0F; });
        },
    .simplify = [](const Instruction& self) -> Value {
        const Value first = self.operands[0];
        for (std::size_t lane = 0; lane < self.width; ++lane) {
            const Value part = self.operands[lane];
            if (!part.is(Opcode::Component) || part->index != lane || part->operands != first->operands)
                return {};
        }
        return first->operands[0];
    },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return eachLane([&](std::size_t lane) { return lane < x.size() ? x[lane][0] : Interval::point(0); });
        },
    .gradient = [](Value self, std::size_t lane,
                   Gradients& gradients) { return gradients.of(self->operands[lane], 0); },
};

const Op componentOp{
    .code = Opcode::Component,
    .opClass = OpClass::Linear,
    .evaluate = [](const Instruction& self, std::span<const Data> x) { return splat(x[0][self.index]); },
    .simplify =
        [](const Instruction& self) {
            const Value vector = self.operands[0];
            return vector.is(Opcode::Construct) ? vector->operands[self.index] : Value();
        },
    .range = [](const Instruction& self, std::span<const Range> x) { return splat(x[0][self.index]); },
    .gradient = [](Value self, std::size_t,
                   Gradients& gradients) { return gradients.of(self->operands[0], self->index); },
};

namespace {

// Far from the origin the length follows the radial part of the footprint. At the origin it has Rayleigh's
// distribution, whose variance is 1 - π/4 of the footprint's. Between the two, the mean square is kept exact.
Moments filterLength(Value /*self*/, std::span<const Moments> x) {
    constexpr double rayleighVariance = 0.2146;
    const Value spread = sumOfComponents(x[0].variance());
    const Value meanSquare = dot(x[0].mean, x[0].mean) + spread;
    const Value inverse = 1 / sqrt(meanSquare);
    const Value nearness = spread * inverse * inverse;
    Moments result = combine(meanSquare, x, [&](const Values& w) { return dot(x[0].mean, w[0]) * inverse; });
    result.addUnresolved(square(nearness) * spread * rayleighVariance);
    result.mean = sqrt(meanSquare - result.variance());
    return result;
}

} // namespace

const Op dotOp{
    .code = Opcode::Dot,
    .opClass = OpClass::Product,
    .evaluate =
        [](const Instruction& self, std::span<const Data> x) {
            float total = 0;
            for (std::size_t lane = 0; lane < self.operands[0]->width; ++lane)
                total += x[0][lane] * x[1][lane];
            return splat(total);
        },
    .simplify =
        [](const Instruction& self) {
            const Values& x = self.operands;
            return x[0].is(0) || x[1].is(0) ? x[0].program().constant(0) : Value();
        },
    .range =
        [](const Instruction& self, std::span<const Range> x) {
            Interval total = Interval::point(0);
            for (std::size_t lane = 0; lane < self.operands[0]->width; ++lane)
                total = total + x[0][lane] * x[1][lane];
            return splat(total);
        },
    .partial = [](Value self, std::size_t operand) { return self->operands[1 - operand]; },
    .filter =
        [](Value, std::span<const Moments> x) {
            const std::array products{x[0] * x[1]};
            return combine(sumOfComponents(products[0].mean), products,
                           [](const Values& w) { return sumOfComponents(w[0]); });
        },
};

const Op lengthOp{
    .code = Opcode::Length,
    .evaluate =
        [](const Instruction& self, std::span<const Data> x) {
            float total = 0;
            for (std::size_t lane = 0; lane < self.operands[0]->width; ++lane)
                total += x[0][lane] * x[0][lane];
            return splat(std::sqrt(total));
        },
    .range =
        [](const Instruction& self, std::span<const Range> x) {
            Interval total = Interval::point(0);
            for (std::size_t lane = 0; lane < self.operands[0]->width; ++lane) {
                const Interval size = magnitude(x[0][lane]);
                total = {std::hypot(total.low, size.low), std::hypot(total.high, size.high)};
            }
            return splat(total);
        },
    .partial = [](Value self, std::size_t) { return self->operands[0] / self; },
    .filter = filterLength,
};

Value construct(Values components) {
    const Value first = components.front();
    const Width width = components.size();
    return width == 1 ? first : first.program().make(constructOp, std::move(components), width);
}

Value unitVector(Program& program, std::size_t axis, Width width) {
    return program.constant(eachLane([&](std::size_t lane) { return lane == axis ? 1.0F : 0.0F; }), width);
}

Value component(Value vector, std::size_t index) {
    return vector->width == 1 ? vector : vector.program().make(componentOp, {vector}, 1, index);
}

Value resize(Value value, Width width) {
    if (value->width == width)
        return value;
    Values components;
    for (std::size_t lane = 0; lane < width; ++lane) {
        const bool padding = value->width > 1 && lane >= value->width;
        components.push_back(padding ? value.program().constant(0) : component(value, lane));
    }
    return construct(std::move(components));
}

Value turnedAboutZ(Value vector, Value turns) {
    const Value cosine = sine(turns + 0.25);
    const Value x = component(vector, 0);
    const Value y = component(vector, 1);
    return construct({x * cosine + y * sine(turns), y * cosine - x * sine(turns), component(vector, 2)});
}

Value sumOfComponents(Value vector) {
    Value total = component(vector, 0);
    for (std::size_t lane = 1; lane < vector->width; ++lane)
        total = total + component(vector, lane);
    return total;
}

Value dot(Value a, Value b) {
    if (a->width == 1 || b->width == 1)
        return sumOfComponents(a * b);
    return a.program().make(dotOp, {a, b}, 1);
}

Value length(Value vector) {
    return vector.program().make(lengthOp, {vector}, 1);
}

} // namespace loom::ir
