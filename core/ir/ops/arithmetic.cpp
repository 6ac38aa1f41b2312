#include "core/ir/library.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

Value constantLike(const Instruction& self, double number) {
    return self.operands[0].program().constant(number, self.width);
}

SymbolicInterval operator-(const SymbolicInterval& a, const SymbolicInterval& b) {
    return {a.low - b.high, a.high - b.low};
}

SymbolicInterval operator-(const SymbolicInterval& a) {
    return {-a.high, -a.low};
}

/// Where x lies if x · factor lies in `product`.
SymbolicInterval divideInterval(const SymbolicInterval& product, const SymbolicInterval& factor) {
    const Values ends{product.low / factor.low, product.high / factor.low, product.low / factor.high,
                      product.high / factor.high};
    const Values lows{min(ends[0], ends[1]), min(ends[2], ends[3])};
    const Values highs{max(ends[0], ends[1]), max(ends[2], ends[3])};
    const SymbolicInterval quotient{min(lows[0], lows[1]), max(highs[0], highs[1])};
    if (factor.low == factor.high)
        return quotient; // If it is zero, x matters nowhere, and any interval will do.
    const Value mayVanish = step(factor.low * factor.high, 0) * farAway;
    return {quotient.low - mayVanish, quotient.high + mayVanish};
}

/// Adds up the constants in a long chain of x + a + b + ..., which Mesa would take half a minute to compile. A short
/// chain is left alone, so that it rounds as it was written.
Value joinedShifts(const Instruction& self) {
    constexpr std::size_t longRun = 16;
    std::array<const Instruction*, longRun> run{};
    const Instruction* shift = &self;
    for (const Instruction*& slot : run) {
        if ((shift->op != &addOp && shift->op != &subtractOp) || !shift->operands[1].known() ||
            shift->variability != Variability::Varying)
            return {};
        slot = shift;
        shift = &*shift->operands[0];
    }
    Value total = constantLike(self, 0);
    for (const Instruction* each : run)
        total = each->op == &addOp ? total + each->operands[1] : total - each->operands[1];
    return run.back()->operands[0] + total;
}

Interval reciprocal(Interval a) {
    return a.contains(0) ? Interval{} : Interval{1 / a.high, 1 / a.low};
}

} // namespace

const Op reciprocalOp{
    .code = Opcode::Reciprocal,
    .function = "loom_reciprocal",
    .evaluate = evaluateLibraryCall,
    .range = [](const Instruction&, std::span<const Range> x) { return splat(reciprocal(x[0][0])); },
    .partial = [](Value self, std::size_t) { return -square(self); },
};

const Op addOp{
    .code = Opcode::Add,
    .opClass = OpClass::Linear,
    .evaluate = [](const Instruction&,
                   std::span<const Data> x) { return eachLane([&](std::size_t i) { return x[0][i] + x[1][i]; }); },
    .simplify = [](const Instruction& self) -> Value {
        const Values& x = self.operands;
        if (x[0].is(0) || x[1].is(0))
            return resize(x[0].is(0) ? x[1] : x[0], self.width);
        return joinedShifts(self);
    },
    .range = [](const Instruction&,
                std::span<const Range> x) { return eachLane([&](std::size_t i) { return x[0][i] + x[1][i]; }); },
    .partial = [](Value self, std::size_t) { return self.program().constant(1); },
    .demandedRange =
        [](std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
            return eachInterval(result, [&](const SymbolicInterval& interval) { return interval - x[1 - operand]; });
        },
};

const Op subtractOp{
    .code = Opcode::Subtract,
    .opClass = OpClass::Linear,
    .evaluate = [](const Instruction&,
                   std::span<const Data> x) { return eachLane([&](std::size_t i) { return x[0][i] - x[1][i]; }); },
    .simplify = [](const Instruction& self) -> Value {
        const Values& x = self.operands;
        if (x[0] == x[1])
            return constantLike(self, 0);
        return x[1].is(0) ? resize(x[0], self.width) : joinedShifts(self);
    },
    .range = [](const Instruction&,
                std::span<const Range> x) { return eachLane([&](std::size_t i) { return x[0][i] - x[1][i]; }); },
    .partial = [](Value self, std::size_t operand) { return self.program().constant(operand == 0 ? 1 : -1); },
    .demandedRange =
        [](std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
            return eachInterval(result, [&](const SymbolicInterval& interval) {
                return operand == 0 ? interval - -x[1] : x[0] - interval;
            });
        },
};

const Op multiplyOp{
    .code = Opcode::Multiply,
    .opClass = OpClass::Product,
    .evaluate = [](const Instruction&,
                   std::span<const Data> x) { return eachLane([&](std::size_t i) { return x[0][i] * x[1][i]; }); },
    .simplify = [](const Instruction& self) -> Value {
        const Values& x = self.operands;
        if (x[0].is(0) || x[1].is(0))
            return constantLike(self, 0);
        if (x[0].is(1) || x[1].is(1))
            return resize(x[0].is(1) ? x[1] : x[0], self.width);
        // Uniform factors move inwards, where they fold together, or can be hoisted out of a loop with the vector that
        // they scale.
        if (x[1].uniform() && x[0].is(Opcode::Multiply) && !x[0].uniform() && x[0]->operands[1]->width == 1) {
            const Values& inner = x[0]->operands;
            if (inner[1].uniform())
                return inner[0] * (inner[1] * x[1]);
            if (inner[1].is(Opcode::Variable))
                return inner[0] * x[1] * inner[1];
        }
        return {};
    },
    .range =
        [](const Instruction& self, std::span<const Range> x) {
            const bool squared = self.operands[0] == self.operands[1];
            return eachLane(
                [&](std::size_t i) { return squared ? magnitude(x[0][i]) * magnitude(x[0][i]) : x[0][i] * x[1][i]; });
        },
    .partial = [](Value self, std::size_t operand) { return self->operands[1 - operand]; },
    .filter = [](Value, std::span<const Moments> x) { return x[0] * x[1]; },
    .demandedRange =
        [](std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
            return eachInterval(
                result, [&](const SymbolicInterval& interval) { return divideInterval(interval, x[1 - operand]); });
        },
};

const Op mixOp{
    .code = Opcode::Mix,
    .opClass = OpClass::Product,
    .evaluate =
        [](const Instruction&, std::span<const Data> x) {
            return eachLane([&](std::size_t i) { return x[0][i] * (1 - x[2][i]) + x[1][i] * x[2][i]; });
        },
    .simplify = [](const Instruction& self) -> Value {
        const Values& x = self.operands;
        if (x[2].is(0) || x[0] == x[1])
            return x[0];
        return x[2].is(1) ? x[1] : Value();
    },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            if (!x[2][0].finite())
                return Range{};
            // A mix is linear in its fraction, so its extremes lie at the ends of that one's range.
            return eachLane([&](std::size_t i) {
                const auto by = [&](double t) {
                    return x[0][i] * Interval::point(1 - t) + x[1][i] * Interval::point(t);
                };
                return hull(by(x[2][0].low), by(x[2][0].high));
            });
        },
    .partial =
        [](Value self, std::size_t operand) {
            const Values& x = self->operands;
            return operand == 2 ? x[1] - x[0] : (operand == 0 ? 1 - x[2] : x[2]);
        },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Moments change = x[1] - x[0];
            Moments result = x[0] + change * x[2];
            const Value mixed = ir::mix(x[0].mean, x[1].mean, x[2].mean);
            result.mean = mixed + covariance(change, x[2]);
            return result;
        },
    .demandedRange = [](std::size_t operand, const DemandedRange& result,
                        std::span<const SymbolicInterval> x) -> DemandedRange {
        if (operand == 2)
            return eachInterval(result, [&](const SymbolicInterval& interval) {
                const SymbolicInterval change = x[1] - x[0];
                return divideInterval(interval - x[0], change);
            });
        if (x[2].low != x[2].high)
            return std::nullopt;
        const Value fraction = operand == 0 ? 1 - x[2].low : x[2].low;
        const Value rest = 1 - fraction;
        const Values others{x[1 - operand].low * rest, x[1 - operand].high * rest};
        const SymbolicInterval other{ir::min(others[0], others[1]), ir::max(others[0], others[1])};
        return eachInterval(result, [&](const SymbolicInterval& interval) {
            return divideInterval(interval - other, {fraction, fraction});
        });
    },
};

const Op sqrtOp{
    .code = Opcode::Sqrt,
    .evaluate =
        [](const Instruction&, std::span<const Data> x) {
            return eachLane([&](std::size_t i) { return std::sqrt(std::max(x[0][i], 0.0F)); });
        },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return eachLane([&](std::size_t i) {
                return Interval{std::sqrt(std::max(x[0][i].low, 0.0)), std::sqrt(std::max(x[0][i].high, 0.0))};
            });
        },
    .partial = [](Value self, std::size_t) { return 0.5 / self; },
};

const Op withinOp{
    .code = Opcode::Within,
    .opClass = OpClass::Linear,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return x[0]; },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return eachLane([&](std::size_t i) { return confine(x[0][i], hull(x[1][i], x[2][i])); });
        },
    .partial = throughFirstOperand,
    .demandedRange = [](std::size_t, const DemandedRange& result, std::span<const SymbolicInterval>) { return result; },
};

Value operator+(Operand a, Operand b) {
    return applyWide(addOp, {a, b});
}

Value operator-(Operand a, Operand b) {
    return applyWide(subtractOp, {a, b});
}

Value operator-(Value a) {
    return a * -1;
}

Value operator*(Operand a, Operand b) {
    return applyWide(multiplyOp, {a, b});
}

Value operator/(Operand a, Operand b) {
    const Values x = resolve({a, b});
    return x[0] * applyEach(reciprocalOp, {x[1]});
}

// The filter turns variances into weights by a square root, and back by a square. This cancels the pair.
Value square(Value a) {
    if (a.is(Opcode::Sqrt))
        return a->operands[0];
    if (a.is(Opcode::Multiply) && a->operands[1].is(Opcode::Sqrt))
        return square(a->operands[0]) * a->operands[1]->operands[0];
    return a * a;
}

Value sqrt(Value a) {
    return applyWide(sqrtOp, {a});
}

Value mix(Operand a, Operand b, Value fraction) {
    const Values x = resolve({a, b, fraction});
    const Width width = std::max(x[0]->width, x[1]->width);
    return fraction.program().make(mixOp, {resize(x[0], width), resize(x[1], width), fraction}, width);
}

Value within(Value value, Operand low, Operand high) {
    return applyWide(withinOp, {value, low, high});
}

} // namespace loom::ir
