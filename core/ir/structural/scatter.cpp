#include "core/ir/loop_builder.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

enum ScatterOperand : std::uint8_t { ScatterTerm, ScatterIndex, ScatterCount, ScatterCell, ScatterVariance };

class ScatterRules final : public StructuralRules {
public:
    Region body(Value self) const override {
        return {.variables = {self->operands[ScatterIndex]}, .results = {self->operands[ScatterTerm]}};
    }

    void evaluate(const Instruction& self, std::span<const Data> /*settings*/, const Point& point,
                  SourceEvaluator& source, std::span<Data> results) const override {
        Data total{};
        for (int index = 0; static_cast<float>(index) < self.operands[ScatterCount]->data[0]; ++index) {
            const Data term = source.run(point, std::array<Data, 1>{splat(static_cast<float>(index))})[0];
            total = eachLane([&](std::size_t lane) { return total[lane] + term[lane]; });
        }
        results[0] = total;
    }

    Range range(const Instruction& /*self*/, std::span<const Range> /*operands*/) const override { return {}; }

    Range rangeInBox(const Instruction& /*self*/, std::span<const Range> /*settings*/, const Box& /*box*/,
                     BoxRanges& /*ranges*/) const override {
        return {};
    }

    double evaluations(Value self, FieldRanges& ranges) const override {
        return iterationsFor(self->operands[ScatterCount], ranges);
    }

    Slope gradient(Value self, std::size_t /*result*/, std::size_t lane, Gradients& gradients) const override {
        // When minified, the slopes are taken to vary as those of a soft blob do, per cell² and unit of variance.
        constexpr double steepness = 18;
        const Values& x = self->operands;
        const Value acrossCell = gradients.vectorOf(x[ScatterCell], 0);
        return Slope::of(scatter(gradients.vectorOf(x[ScatterTerm], lane), x[ScatterIndex], x[ScatterCount],
                                 x[ScatterCell], x[ScatterVariance] * dot(acrossCell, acrossCell) * steepness));
    }

    std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                SourceFilter& filter) const override {
        constexpr double cutTrace = 0.3;
        Program& program = self.program();
        const auto operand = [&](ScatterOperand which) -> const Moments& { return settings[which - ScatterIndex]; };
        const Value blur = named("blur", sumOfComponents(operand(ScatterCell).variance()) * (1 / cutTrace));
        LoopBuilder loop;
        const Value index = loop.carry("source", program.constant(0));
        const Value indexed = substitute(self->operands[ScatterTerm], self->operands[ScatterIndex], index);
        const Moments term = filter.inlined({indexed}, context, {})[0];
        const Values totals{loop.accumulate("total", term.mean), loop.accumulate("dx", term.weight(0)),
                            loop.accumulate("dy", term.weight(1)),
                            loop.accumulate("unresolved", term.unresolvedVariance())};
        const Value done = named("done", atLeast(loop.update(index, index + 1), operand(ScatterCount).mean));
        loop.close(done, operand(ScatterCount).mean->data[0], named("faded", atLeast(blur, 1)));
        const Value ease = named("ease", library("loom_easeOut", {min(blur, 1)}));
        Moments sum{loop.last(totals[0]) * ease};
        sum.addTerm(0, loop.last(totals[1]) * ease);
        sum.addTerm(1, loop.last(totals[2]) * ease);
        sum.addUnresolved(mix(operand(ScatterVariance).mean, loop.last(totals[3]), square(ease)));
        if (!operand(ScatterCell).isPoint())
            sum.minification = blur;
        return {sum};
    }

    FilterExplanation explanation() const override {
        return {7, "Each of its kernels is filtered by itself, and their sum fades once a pixel is as wide as one."};
    }
};

constexpr ScatterRules scatterRules;

} // namespace

const Op scatterOp{.code = Opcode::Scatter, .opClass = OpClass::Pattern, .structural = &scatterRules};

Value scatter(Value term, Value index, Value count, Value cell, Value variance) {
    return term.program().make(scatterOp, {term, index, count, cell, variance}, term->width);
}

} // namespace loom::ir
