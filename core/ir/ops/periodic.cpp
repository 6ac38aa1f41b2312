#include "core/ir/functions.h"
#include "core/ir/library.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"

#include <numbers>

namespace loom::ir {
namespace {

constexpr double turn = 2 * std::numbers::pi;

/// Moments::minification for a phase. At `flatVariance` the first harmonic, exp(-2π² variance), has fallen below 1/255.
Value periodicMinification(Value variance) {
    constexpr double flatVariance = 0.281;
    return variance * (1 / flatVariance);
}

Moments filterPeriodic(std::string_view function, const Moments& phase) {
    Moments result = respond(phase, library(function, {phase.mean, phase.deviation()}));
    result.minification = periodicMinification(phase.variance());
    return result;
}

bool inOneCell(Interval a) {
    return a.finite() && std::floor(a.low) == std::floor(a.high);
}

// The squares along x and y are filtered together, since a stretched footprint along a diagonal keeps their contrast.
Moments filterChecker(Value self, std::span<const Moments> x) {
    const auto axis = [&](std::size_t lane) {
        return combine(component(x[0].mean, lane), x, [&](const Values& w) { return component(w[0], lane); });
    };
    const std::array axes{axis(0), axis(1)};
    const Value spread = construct({axes[0].variance(), axes[1].variance(), covariance(axes[0], axes[1])});
    const Value response = library("loom_filteredSquares", {resize(x[0].mean, 2), spread});
    const Value slopes = construct({component(response, 1), component(response, 2)});
    Moments sign = combine(component(response, 0), x, [&](const Values& w) { return dot(slopes, resize(w[0], 2)); });
    if (x[0].mean->width == 3) {
        const Moments depth = axis(2);
        sign = sign * respond(depth, library("loom_filteredSquare", {depth.mean, depth.deviation()}));
    }
    const Moments half{self.program().constant(0.5)};
    Moments result = half - half * sign;
    const Value maskVariance = result.mean * (1 - result.mean);
    result.addUnresolved(maskVariance - result.variance());
    result.minification = periodicMinification(component(response, 3));
    return result;
}

} // namespace

const Op fractOp{
    .code = Opcode::Fract,
    .opClass = OpClass::Periodic,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return splat(x[0][0] - std::floor(x[0][0])); },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(inOneCell(x[0][0]) ? x[0][0] - Interval::point(std::floor(x[0][0].low)) : Interval{0, 1});
        },
    .partial = [](Value self, std::size_t) { return self.program().constant(1); },
    .filter = [](Value, std::span<const Moments> x) { return filterPeriodic("loom_filteredFract", x[0]); },
};

const Op floorOp{
    .code = Opcode::Floor,
    .evaluate = [](const Instruction&, std::span<const Data> x) { return splat(std::floor(x[0][0])); },
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return splat(Interval{std::floor(x[0][0].low), std::floor(x[0][0].high)});
        },
    .partial = piecewiseConstant,
    .filter = [](Value, std::span<const Moments> x) { return x[0] - filterPeriodic("loom_filteredFract", x[0]); },
};

const Op sineOp{
    .code = Opcode::Sine,
    .function = "loom_sine",
    .opClass = OpClass::Periodic,
    .evaluate = evaluateLibraryCall,
    .range =
        [](const Instruction&, std::span<const Range> x) {
            const Interval phase = x[0][0];
            const auto passes = [&](double at) { return !inOneCell(phase - Interval::point(at)); };
            const Interval ends =
                hull(Interval::point(std::sin(turn * phase.low)), Interval::point(std::sin(turn * phase.high)));
            return splat(Interval{passes(0.75) ? -1 : ends.low, passes(0.25) ? 1 : ends.high});
        },
    .partial = [](Value self, std::size_t) { return sine(self->operands[0] + 0.25) * turn; },
    .filter = [](Value, std::span<const Moments> x) { return filterPeriodic("loom_filteredSine", x[0]); },
};

const Op checkerOp{
    .code = Opcode::Checker,
    .function = "loom_checker",
    .opClass = OpClass::Pattern,
    .mask = true,
    .evaluate = evaluateLibraryCall,
    .range =
        [](const Instruction&, std::span<const Range>) {
            return splat(Interval{0, 1});
        },
    .partial = piecewiseConstant,
    .filter = filterChecker,
};

Value fract(Value a) {
    return applyEach(fractOp, {withoutSeams(a)});
}

Value floor(Value a) {
    return applyEach(floorOp, {a});
}

Value sine(Value turns) {
    return applyEach(sineOp, {withoutSeams(turns)});
}

Value checker(Value cell) {
    return cell.program().make(checkerOp, {resize(cell, 3)}, 1);
}

} // namespace loom::ir
