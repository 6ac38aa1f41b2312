#include "core/ir/fade.h"
#include "core/ir/space.h"
#include "core/ir/structural.h"

namespace loom::ir {
namespace {

/// Moments::minification for cells along the first `dimensions` axes.
Value minificationOfCells(Width dimensions, Value rowsDiffer, const Moments& position) {
    const Value variance = position.variance();
    const Value flat = min(component(variance, 0), component(variance, 1));
    // A flat pixel in a solid never spans all three axes, so the middle one of them decides.
    const Value least =
        dimensions == 2 ? flat
                        : max(flat, min(max(component(variance, 0), component(variance, 1)), component(variance, 2)));
    return named("blur", library("loom_cellBlur", {least, component(variance, 1), rowsDiffer}));
}

/// Instruction::index is the number of dimensions, and the one setting is `rowsDiffer`.
class AverageRules final : public SourceInPlace {
public:
    double evaluations(Value /*self*/, FieldRanges& /*ranges*/) const override { return 1; }

    std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                SourceFilter& filter) const override {
        const Moments near = filter.source(self->operands[0], context);
        if (context.position.isPoint())
            return {near};
        const Value minification = minificationOfCells(self->index, settings[0].mean, context.position);
        const Value kept = named("kept", library("loom_keptOfCopy", {minification}));
        const Moments far = filter.overCell(self->operands[0], context, 1 - kept);
        // A mixture of the two, whose variance includes the difference between their means.
        const Moments shown = guarded({kept}, near);
        const Value transition = shown.variance() + square(shown.mean - far.mean);
        Moments result = Moments::unpacked(faded(shown, far.mean, far.variance(), 1 - kept, transition).packed());
        result.minification = minification;
        return {result};
    }

    FilterExplanation explanation() const override {
        return {5, "A pixel that lies across a fold is cut there, and each piece is filtered on its own side."};
    }
};

constexpr AverageRules averageRules;

} // namespace

const Op averageOp{
    .code = Opcode::Average, .opClass = OpClass::Pattern, .simplify = uniformSource, .structural = &averageRules};

Value averagedOverCells(Value source, Width dimensions, Value rowsDiffer) {
    return source.program().make(averageOp, {source, rowsDiffer}, source->width, dimensions);
}

} // namespace loom::ir
