#include "core/base/limits.h"
#include "core/ir/structural.h"
#include "core/ir/structural/octave_loop.h"
#include "core/ir/structural/octaves.h"

namespace loom::ir {
namespace {

/// `series` without the octaves whose frequency or weight would pass largestFactor.
Series withoutOverflow(Series series) {
    const Value ratio = max(abs(series.lacunarity), abs(series.gain));
    const Value last = floor(std::log(largestFactor) / max(library("loom_log", {ratio}), 1e-3));
    const Value room = named("room", max(last + 1 - series.first, 0));
    series.octaves = min(series.octaves, room);
    // The loop runs once even if it has no octaves.
    series.lacunarity = series.lacunarity * min(room, 1);
    series.gain = series.gain * min(room, 1);
    return series;
}

class SumRules final : public StructuralRules {
public:
    void evaluate(const Instruction& /*self*/, std::span<const Data> settings, const Point& point,
                  SourceEvaluator& source, std::span<Data> results) const override {
        Data total{};
        forEachOctave(point, settings, [&](const Point& inside, float weight) {
            const Data value = source.run(inside, {})[0];
            total = eachLane([&](std::size_t lane) { return total[lane] + weight * value[lane]; });
        });
        results[0] = total;
    }

    Range range(const Instruction& /*self*/, std::span<const Range> x) const override {
        Range total = splat(Interval::point(0));
        Interval power = Interval::point(1);
        for (int i = 0; i < x[SumFirstOctave][0].low; ++i)
            power = power * x[SumGain][0];
        const double ratio = std::max(magnitude(x[SumLacunarity][0]).high, magnitude(x[SumGain][0]).high);
        for (int i = 0; i < limits::octaves && i < x[SumOctaves][0].high; ++i) {
            Interval fraction = confine(x[SumOctaves][0] - Interval::point(i), {0, 1});
            if (std::pow(ratio, x[SumFirstOctave][0].low + i) > largestFactor)
                fraction.low = 0;
            const Interval weight = power * fraction * x[SumWeights + i / 4][i % 4];
            total = eachLane([&](std::size_t lane) { return total[lane] + weight * x[SumSource][lane]; });
            power = power * x[SumGain][0];
        }
        return total;
    }

    // Each octave sees a box of its own, as long as the settings are the same all over this one.
    Range rangeInBox(const Instruction& self, std::span<const Range> settings, const Box& box,
                     BoxRanges& ranges) const override {
        const Value source = self.operands[SumSource];
        std::vector<Data> numbers;
        for (const Range& setting : settings) {
            if (!setting[0].isPoint() && numbers.size() < SumFirstDemanded - SumOctaves) {
                std::vector operands{ranges.everywhere()(source)};
                operands.insert(operands.end(), settings.begin(), settings.end());
                return range(self, operands);
            }
            numbers.push_back(eachLane([&](std::size_t lane) { return static_cast<float>(setting[lane].low); }));
        }
        Range total = splat(Interval::point(0));
        const Point unit{splat(1.0F), 0, box.octave, box.period};
        forEachOctave(unit, numbers, [&](const Point& octave, float weight) {
            const Interval frequency = Interval::point(octave.position[0]);
            const Range scaled = eachLane([&](std::size_t lane) { return box.position[lane] * frequency; });
            const Range part = ranges.over(source, {scaled, box.time, octave.octave, octave.period});
            total = eachLane([&](std::size_t lane) { return total[lane] + part[lane] * Interval::point(weight); });
        });
        return total;
    }

    double evaluations(Value self, FieldRanges& ranges) const override {
        return iterationsFor(self->operands[SumOctaves], ranges);
    }

    Slope gradient(Value self, std::size_t /*result*/, std::size_t lane, Gradients& gradients) const override {
        const Value source = component(self->operands[SumSource], lane);
        const Series series = Series::of(std::span(self->operands).subspan(SumOctaves));
        const auto& [octaves, lacunarity, gain, first, weights] = series;
        const auto sumWith = [&](Value of, Value Series::*setting, Value value) {
            Series changed = series;
            changed.*setting = value;
            return fractalSum(of, changed);
        };
        const Value inner = gradients.vectorOf(self->operands[SumSource], lane);
        const auto slopes = [&](Value ratio) { return sumWith(inner, &Series::gain, ratio); };
        Slope total = inner.is(0) ? Slope{} : Slope::of(slopes(gain * lacunarity));

        // A sum is smooth in its settings, so where one of them is a field, a central difference serves.
        const auto by = [](Value setting, const std::function<Value(Value)>& with) {
            constexpr double nudge = 1.0 / 256;
            return (with(setting + nudge) - with(setting - nudge)) * (0.5 / nudge);
        };
        if (!octaves.uniform()) {
            const auto with = [&](Value count) { return sumWith(source, &Series::octaves, count); };
            total = total + gradients.of(octaves, 0) * by(octaves, with);
        }
        if (!gain.uniform()) {
            const auto with = [&](Value ratio) { return sumWith(source, &Series::gain, ratio); };
            total = total + gradients.of(gain, 0) * by(gain, with);
        }
        if (!lacunarity.uniform()) {
            const Value p = position(self.program());
            total = total + gradients.of(lacunarity, 0) * (dot(by(gain * lacunarity, slopes), p) * gain);
        }
        return total;
    }

    std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                SourceFilter& filter) const override {
        const Value field = self->operands[SumSource];
        const std::span<const Moments> demandedEnds = settings.subspan(SumFirstDemanded - SumOctaves);
        const auto largest = [&](SumOperand setting) {
            return magnitude(filter.ranges()(self->operands[setting])[0]).high;
        };
        const double maxOctaves = std::ceil(largest(SumOctaves));
        const double ratio = std::max(largest(SumLacunarity), largest(SumGain));
        const bool mayOverflow =
            self.program().editable() ||
            std::pow(ratio, largest(SumFirstOctave) + std::max(maxOctaves - 1, 0.0)) > largestFactor;
        const Series series = Series::of(meansOf(settings));
        Moments total = addOctaves({.series = mayOverflow ? withoutOverflow(series) : series,
                                    .maxOctaves = maxOctaves,
                                    .source = [&](const EvalContext& octave) { return filter.source(field, octave); },
                                    .minified = context.position.isPoint() ? std::nullopt : filter.minified(field),
                                    .demandedEnds = {demandedEnds.begin(), demandedEnds.end()},
                                    .sourceRange = filter.ranges()(field)[0]},
                                   context);
        total.minification = minificationOf({}, std::array{total, settings[0], settings[1], settings[2]});
        return {total};
    }

    FilterExplanation explanation() const override {
        return {5, "Its loop ends at the first octave that is too fine to see. The octaves from there on count by "
                   "their average and their variance, so distant colour stays right."};
    }
};

constexpr SumRules sumRules;

} // namespace

const Op sumOp{.code = Opcode::Sum, .opClass = OpClass::Opaque, .structural = &sumRules};

Value fractalSum(Value source, const Series& series) {
    Program& program = source.program();
    Values operands{source, clamp(series.octaves, 0, limits::octaves), series.lacunarity, series.gain,
                    series.first ? series.first : program.constant(0)};
    operands.insert(operands.end(), series.weights.begin(), series.weights.end());
    operands.resize(SumFirstDemanded, program.constant(1, 4));
    return program.make(sumOp, std::move(operands), source->width);
}

Value fractalSum(Value source, Value octaves, Value lacunarity, Value gain) {
    return fractalSum(source, {octaves, lacunarity, gain});
}

} // namespace loom::ir
