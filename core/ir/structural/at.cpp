#include "core/ir/structural.h"

namespace loom::ir {
namespace {

/// The settings are the new position and, if it changes too, the new octave.
class AtRules final : public StructuralRules {
public:
    bool movesSource() const override { return true; }

    void evaluate(const Instruction& /*self*/, std::span<const Data> settings, const Point& point,
                  SourceEvaluator& source, std::span<Data> results) const override {
        const float octave = settings.size() > 1 ? settings[1][0] : point.octave;
        results[0] = source.run({settings[0], point.time, octave, point.period}, {})[0];
    }

    Range range(const Instruction& /*self*/, std::span<const Range> operands) const override { return operands[0]; }

    Range rangeInBox(const Instruction& self, std::span<const Range> settings, const Box& box,
                     BoxRanges& ranges) const override {
        // In an octave that is not known, a noise may have any of its values.
        return settings.size() > 1 ? ranges.everywhere()(self.operands[0])
                                   : ranges.over(self.operands[0], {settings[0], box.time, box.octave, box.period});
    }

    double evaluations(Value /*self*/, FieldRanges& /*ranges*/) const override { return 1; }

    Slope gradient(Value self, std::size_t /*result*/, std::size_t lane, Gradients& gradients) const override {
        Values operands = self->operands;
        operands[0] = gradients.vectorOf(operands[0], lane);
        return gradients.through(operands[1], self.program().make(atOp, operands, 3));
    }

    std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                SourceFilter& filter) const override {
        const Value octave = settings.size() > 1 ? settings[1].mean : context.octave;
        return {filter.source(self->operands[0], {settings[0], context.time, octave, context.period})};
    }

    FilterExplanation explanation() const override {
        return {3, "The pixel's footprint is carried through it, so its source is blurred as it is stretched."};
    }
};

constexpr AtRules atRules;

Value simplifyAt(const Instruction& self) {
    const Values& x = self.operands;
    if (x[0].uniform() || x[1].is(Opcode::Position))
        return x[0];
    return x[0].is(Opcode::Position) ? x[1] : Value();
}

} // namespace

const Op atOp{.code = Opcode::At, .opClass = OpClass::Opaque, .simplify = simplifyAt, .structural = &atRules};

Value at(Value source, Value where) {
    return source.program().make(atOp, {source, where}, source->width);
}

Value at(Value source, Value where, Value octave) {
    return source.program().make(atOp, {source, where, octave}, source->width);
}

} // namespace loom::ir
