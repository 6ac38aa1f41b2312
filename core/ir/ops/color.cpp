#include "core/ir/color_ops.h"
#include "core/ir/curve_rules.h"
#include "core/ir/library.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// Colours are seldom negative, so the samples keep to the side of zero that the mean is on.
Moments filterOddCurve(Value self, std::span<const Moments> x) {
    const Value below = (step(0, x[0].mean) - 1) * farAway;
    return filterBySamples(self, std::array{x[0], Moments{below}, Moments{below + farAway}});
}

template <Value (*inverse)(Value)>
DemandedRange throughInverse(std::size_t /*operand*/, const DemandedRange& result,
                             std::span<const SymbolicInterval> /*operands*/) {
    // Further out, the two curves no longer undo each other.
    constexpr double exactUntil = 1000;
    return eachInterval(result, [](const SymbolicInterval& interval) {
        return SymbolicInterval{inverse(interval.low) - step(exactUntil, abs(interval.low)) * farAway,
                                inverse(interval.high) + step(exactUntil, abs(interval.high)) * farAway};
    });
}

/// The slope of the sRGB curve where it takes `linear` to `encoded`.
Value srgbSlope(Value linear, Value encoded) {
    constexpr double knee = 0.0031308;
    const Value size = abs(linear);
    return mix(12.92, (abs(encoded) + 0.055) / (max(size, knee) * 2.4), step(knee, size));
}

// The colours of one hue lie in a half-plane from the axis of greys, so a box that holds no grey has its extreme hues
// at its corners, and spans under half a turn.
Range hueRange(const Instruction& self, std::span<const Range> x) {
    const Range& box = x[0];
    const bool holdsGrey =
        std::max({box[0].low, box[1].low, box[2].low}) <= std::min({box[0].high, box[1].high, box[2].high});
    if (holdsGrey || !box[0].finite() || !box[1].finite() || !box[2].finite())
        return splat(Interval{0, 1});
    Interval range{1, 0};
    for (unsigned corner = 0; corner < 8; ++corner) {
        const Data color = eachLane([&](unsigned lane) {
            return static_cast<float>(((corner >> lane) & 1U) != 0 ? box[lane].high : box[lane].low);
        });
        range = hull(range, Interval::point(self.op->evaluate(self, std::span(&color, 1))[0]));
    }
    return splat(range.length() < 0.5 ? range : Interval{0, 1});
}

Value hueSlope(Value color) {
    const auto across = [&](std::size_t lane) {
        return component(color, (lane + 2) % 3) - component(color, (lane + 1) % 3);
    };
    const Value chroma = max(largestComponent(color) - smallestComponent(color), 1e-4);
    return construct({across(0), across(1), across(2)}) / (chroma * chroma * 6);
}

} // namespace

const Op toSrgbOp{
    .code = Opcode::ToSrgb,
    .function = "loom_toSrgb",
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self, std::size_t) { return srgbSlope(self->operands[0], self); },
    .filter = filterOddCurve,
    .demandedRange = throughInverse<fromSrgb>,
};

const Op fromSrgbOp{
    .code = Opcode::FromSrgb,
    .function = "loom_fromSrgb",
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self, std::size_t) { return 1 / max(srgbSlope(self, self->operands[0]), 1e-6); },
    .filter = filterOddCurve,
    .demandedRange = throughInverse<toSrgb>,
};

const Op cubeRootOp{
    .code = Opcode::CubeRoot,
    .function = "loom_cubeRoot",
    .evaluate = evaluateLibraryCall,
    .range = risingRange,
    .partial = [](Value self, std::size_t) { return (1.0 / 3) / max(self * self, 1e-4); },
    .filter = filterOddCurve,
};

const Op hueOp{
    .code = Opcode::Hue,
    .function = "loom_hue",
    .evaluate = evaluateLibraryCall,
    .range = hueRange,
    .partial = [](Value self, std::size_t) { return hueSlope(self->operands[0]); },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Value slope = hueSlope(x[0].mean);
            return combine(hue(x[0].mean), x, [&](const Values& w) { return clamp(dot(slope, w[0]), -1, 1); });
        },
};

const Op redOfHueOp{
    .code = Opcode::RedOfHue,
    .function = "loom_redOfHue",
    .evaluate = evaluateLibraryCall,
    .range =
        [](const Instruction&, std::span<const Range> x) {
            const Interval turns = x[0][0];
            if (!turns.finite())
                return splat(Interval{0, 1});
            const auto passes = [&](double at) { return std::floor(turns.low - at) != std::floor(turns.high - at); };
            const auto at = [](double h) {
                return Interval::point(std::clamp(2 - 6 * std::abs(h - std::round(h)), 0.0, 1.0));
            };
            const Interval ends = hull(at(turns.low), at(turns.high));
            return splat(Interval{passes(0.5) ? 0 : ends.low, passes(0) ? 1 : ends.high});
        },
    .partial =
        [](Value self, std::size_t) {
            const Value phase = fract(self->operands[0]);
            const auto between = [&](double sixths) { return step(sixths / 6, phase) - step((sixths + 1) / 6, phase); };
            return (between(4) - between(1)) * 6;
        },
    .filter =
        [](Value, std::span<const Moments> x) {
            return respond(x[0], library("loom_filteredRedOfHue", {x[0].mean, x[0].deviation()}));
        },
};

Value toSrgb(Value linear) {
    return applyEach(toSrgbOp, {linear});
}

Value fromSrgb(Value encoded) {
    return applyEach(fromSrgbOp, {encoded});
}

Value cubeRoot(Value a) {
    return applyEach(cubeRootOp, {a});
}

Value hue(Value color) {
    return color.program().make(hueOp, {resize(color, 3)}, 1);
}

Value colorOfHue(Value turns) {
    return applyEach(redOfHueOp, {construct({turns, turns - 1.0 / 3, turns - 2.0 / 3})});
}

Value constantVector(Program& program, const std::array<double, 3>& components) {
    const auto [x, y, z] = components;
    return program.constant({static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)}, 3);
}

Value largestComponent(Value color) {
    return max(max(component(color, 0), component(color, 1)), component(color, 2));
}

Value smallestComponent(Value color) {
    return min(min(component(color, 0), component(color, 1)), component(color, 2));
}

} // namespace loom::ir
