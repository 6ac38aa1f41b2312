#include "core/ir/curve_rules.h"
#include "core/ir/functions.h"
#include "core/ir/library.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

// As in shaders/library/functions.glsl.
constexpr double largestInverse = 1e9;
constexpr double leastLogged = 1e-9;
constexpr double largestPower = 1e9;

/// The value of the operation of `self` for other numbers.
double valueAt(const Instruction& self, double first, double second = 0) {
    const auto data = [](double number) { return splat(static_cast<float>(std::clamp(number, -1e37, 1e37))); };
    return self.op->evaluate(self, std::array{data(first), data(second)})[0];
}

/// Widens a demanded interval to infinity if its `end` has reached the `level` at which a function is clamped.
Value beyond(double level, Value end) {
    return step(level * 0.999, end) * farAway;
}

Range inverseRange(const Instruction& self, std::span<const Range> x) {
    const Interval a = x[0][0];
    constexpr double takenForZero = 1e-29;
    if (magnitude(a).low > takenForZero)
        return splat(Interval{valueAt(self, a.high), valueAt(self, a.low)});
    return splat(Interval{a.low < 0 ? -largestInverse : 0, a.high > 0 ? largestInverse : 0});
}

DemandedRange inverseDemand(std::size_t /*operand*/, const DemandedRange& result,
                            std::span<const SymbolicInterval> /*x*/) {
    DemandedRange intervals = eachInterval(result, [](const SymbolicInterval& interval) {
        const Value mayVanish = step(interval.low * interval.high, 0) * farAway;
        return SymbolicInterval{1 / interval.high - mayVanish, 1 / interval.low + mayVanish};
    });
    if (intervals && !intervals->empty()) {
        Program& program = intervals->front().low.program();
        intervals->push_back({program.constant(-1 / largestInverse), program.constant(1 / largestInverse)});
    }
    return intervals;
}

/// A power of a size is monotonic in both operands, so its extremes lie at the corners.
Range powerRange(const Instruction& self, std::span<const Range> x) {
    const Interval base = x[0][0];
    const Interval exponent = x[1][0];
    const auto over = [&](Interval size) {
        Interval range = Interval::point(valueAt(self, size.high, exponent.low));
        for (const double b : {size.low, std::min(std::max(size.low, 1e-37), size.high), size.high}) {
            for (const double e : {exponent.low, exponent.high, std::clamp(0.0, exponent.low, exponent.high)})
                range = hull(range, Interval::point(valueAt(self, b, e)));
        }
        return range;
    };
    const Interval above = over({std::max(base.low, 0.0), std::max(base.high, 0.0)});
    if (base.low >= 0)
        return splat(above);
    const Interval size = over({std::max(-base.high, 0.0), -base.low});
    const Interval below =
        size * (exponent.isPoint() ? Interval::point(valueAt(self, -1, exponent.low)) : Interval{-1, 1});
    return splat(base.high < 0 ? below : hull(below, above));
}

/// The exponent is held to a size at which the slope can still be squared.
Value powerPartial(Value self, std::size_t operand) {
    const Value base = self->operands[0];
    const Value free = self * step(abs(self), largestPower * 0.999);
    return operand == 0 ? free * clamp(self->operands[1], -1000, 1000) * inverse(base) : free * log(abs(base));
}

DemandedRange powerDemand(std::size_t operand, const DemandedRange& result, std::span<const SymbolicInterval> x) {
    if (operand != 0 || x[1].low != x[1].high || !result)
        return std::nullopt;
    const Value falls = step(x[1].low, 0) * farAway;
    std::vector<SymbolicInterval> intervals;
    for (const SymbolicInterval& interval : *result) {
        const Value most = max(-interval.low, interval.high);
        const Value high = power(most, 1 / x[1].low);
        const SymbolicInterval size{power(max(max(interval.low, -interval.high), 0), 1 / x[1].low) - falls,
                                    high + beyond(largestPower, max(most, high)) + falls};
        intervals.insert(intervals.end(), {{-size.high, -size.low}, size});
    }
    return intervals;
}

} // namespace

const Op rootOp{
    .code = Opcode::Root,
    .evaluate = [](const Instruction& self, std::span<const Data> x) { return sqrtOp.evaluate(self, x); },
    .range = [](const Instruction& self, std::span<const Range> x) { return sqrtOp.range(self, x); },
    .partial = [](Value self, std::size_t) { return inverse(self) * 0.5; },
    .filter = filterBySamples,
    .filterNeedsRange = true,
    .demandedRange =
        [](std::size_t, const DemandedRange& result, std::span<const SymbolicInterval>) {
            const auto squared = [](Value end) { return min(square(max(end, 0)), farAway); };
            return eachInterval(result, [&](const SymbolicInterval& interval) {
                return SymbolicInterval{squared(interval.low), squared(interval.high)};
            });
        },
};

const Op inverseOp{
    .code = Opcode::Inverse,
    .function = "loom_inverse",
    .evaluate = evaluateLibraryCall,
    .range = inverseRange,
    .partial = [](Value self, std::size_t) { return -square(self); },
    .filter =
        [](Value, std::span<const Moments> x) {
            return respond(x[0], library("loom_filteredInverse", {x[0].mean, x[0].deviation()}));
        },
    .demandedRange = inverseDemand,
};

const Op logOp{
    .code = Opcode::Log,
    .function = "loom_logarithm",
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self,
                  std::size_t) { return inverse(self->operands[0]) * step(leastLogged, self->operands[0]); },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Value hinge = library("loom_filteredHinge", {x[0].mean, x[0].deviation()});
            const Moments positive =
                respond(x[0], max(x[0].mean, 0) + component(hinge, 0), component(hinge, 1), component(hinge, 2));
            return respond(positive, library("loom_filteredLogarithm", {positive.mean, positive.deviation()}));
        },
    .demandedRange =
        [](std::size_t, const DemandedRange& result, std::span<const SymbolicInterval>) {
            return eachInterval(result, [](const SymbolicInterval& interval) {
                return SymbolicInterval{exp(interval.low), exp(interval.high) + beyond(30, interval.high)};
            });
        },
};

const Op powerOp{
    .code = Opcode::Power,
    .function = "loom_power",
    .evaluate = evaluateLibraryCall,
    .range = powerRange,
    .partial = powerPartial,
    .filter = filterBySamples,
    .filterNeedsRange = true,
    .demandedRange = powerDemand,
};

Range risingRange(const Instruction& self, std::span<const Range> operands) {
    return splat(Interval{valueAt(self, operands[0][0].low), valueAt(self, operands[0][0].high)});
}

Moments filterBySamples(Value self, std::span<const Moments> operands) {
    const Moments& x = operands.front();
    const std::span<const Moments> ends = operands.last(2);
    const Value places = library("loom_samplePlaces", {x.mean, x.deviation(), ends[0].mean, ends[1].mean});
    const auto sample = [&](Value at) {
        if (!self.is(Opcode::Power))
            return self.program().remake(self, {at});
        // A sample that met the pole of a negative power would flash.
        const Value exponent = operands[1].mean;
        const Value clearance = x.deviation() * (0.5 - step(0, exponent) * 0.5);
        return power(clearance.is(0) ? at : library("loom_awayFromZero", {at, clearance}), exponent);
    };
    const Values values{sample(x.mean - component(places, 0)), sample(x.mean), sample(x.mean + component(places, 1))};
    Moments result = respond(x, library("loom_fromSamples", {places, construct(values)}));
    if (!self.is(Opcode::Power))
        return result;
    const Value zero = self.program().constant(0);
    return result + respond(operands[1], zero, result.mean * log(abs(x.mean) + x.deviation() * 0.5), zero);
}

Value root(Value a) {
    return applyEach(rootOp, {a});
}

Value inverse(Value a) {
    return applyEach(inverseOp, {a});
}

Value divide(Value a, Value b) {
    return a * inverse(b);
}

Value log(Value a) {
    return applyEach(logOp, {a});
}

Value power(Value base, Value exponent) {
    return applyEach(powerOp, {base, exponent});
}

} // namespace loom::ir
