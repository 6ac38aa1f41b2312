#include "core/ir/fold.h"

#include "core/ir/loop_builder.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

#include <algorithm>

namespace loom::ir {
namespace {

/// The first operand is a tuple of the index, the state and the next state, so that a fold has a single source.
enum FoldOperand : std::uint8_t { FoldBody, FoldCount, FoldMaxCount };

std::size_t positionAmong(const Values& values, Value value) {
    return static_cast<std::size_t>(std::ranges::find(values, value) - values.begin());
}

class FoldRules final : public StructuralRules {
public:
    Region body(Value self) const override {
        Fold fold = Fold::of(self);
        fold.state.push_back(fold.index);
        return {.variables = fold.state, .results = fold.next};
    }

    Values state(Value self) const override { return Fold::of(self).state; }

    // The results double as the body's arguments: the state, and then the index.
    void evaluate(const Instruction& /*self*/, std::span<const Data> settings, const Point& point,
                  SourceEvaluator& source, std::span<Data> results) const override {
        std::ranges::fill(results, Data{});
        const float count = std::fmin(settings[0][0], settings[1][0]);
        for (int index = 0; index == 0 || static_cast<float>(index) < count; ++index) {
            results.back() = splat(static_cast<float>(index));
            std::ranges::copy(source.run(point, results), results.begin());
        }
    }

    // Nothing is known of the state. A node that knows better says so with within().
    Range range(const Instruction& /*self*/, std::span<const Range> /*operands*/) const override { return {}; }

    Range rangeInBox(const Instruction& /*self*/, std::span<const Range> /*settings*/, const Box& /*box*/,
                     BoxRanges& /*ranges*/) const override {
        return {};
    }

    double evaluations(Value self, FieldRanges& ranges) const override {
        return iterationsFor(self->operands[FoldMaxCount], ranges);
    }

    // From a second fold, which carries the gradients of the state as well.
    Slope gradient(Value self, std::size_t result, std::size_t lane, Gradients& gradients) const override {
        const Fold plain = Fold::of(self);
        Fold fold{.index = plain.index, .count = plain.count, .maxCount = plain.maxCount};
        for (std::size_t i = 0; i < plain.state.size(); ++i) {
            for (std::size_t each = 0; each < plain.state[i]->width; ++each) {
                fold.state.push_back(gradients.of(plain.state[i], each).direction);
                fold.next.push_back(gradients.vectorOf(plain.next[i], each));
            }
        }
        // The gradient of a plain sum does not read the sum, which would only add to its estimated cost.
        if (reachesAny(fold.next, [&](Value value) { return std::ranges::count(plain.state, value) > 0; })) {
            fold.state.insert(fold.state.begin(), plain.state.begin(), plain.state.end());
            fold.next.insert(fold.next.begin(), plain.next.begin(), plain.next.end());
        }
        return Slope::of(fold.last(gradients.of(plain.state[result], lane).direction));
    }

    // The loop carries the packed moments of each part of the state, or only its mean if there is no footprint.
    std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                SourceFilter& filter) const override {
        const Fold fold = Fold::of(self);
        Program& program = self.program();
        LoopBuilder loop;
        const Value index = loop.carry(fold.index->role, program.constant(0));
        ValueMap<Moments> variables{{fold.index, {index}}};
        std::vector<Values> carried;
        for (const Value variable : fold.state) {
            const std::array<std::string_view, 4> roles{variable->role, "dx", "dy", "unresolved"};
            Values& parts = carried.emplace_back();
            for (const std::string_view role : std::span(roles).first(context.position.isPoint() ? 1 : roles.size()))
                parts.push_back(loop.carry(role, program.constant(0, variable->width)));
            variables[variable] = Moments::unpacked(parts);
        }

        const std::vector<Moments> next = filter.inlined(fold.next, context, std::move(variables));
        for (std::size_t i = 0; i < next.size(); ++i) {
            const Values parts = next[i].packed();
            for (std::size_t part = 0; part < carried[i].size(); ++part)
                carried[i][part] = loop.update(carried[i][part], parts[part]);
        }
        const Value done = reached(loop.update(index, index + 1), settings[0].mean, fold.maxCount);
        loop.close(named("done", done), fold.maxCount->data[0]);

        std::vector<Moments> results;
        for (std::size_t i = 0; i < next.size(); ++i) {
            for (Value& part : carried[i])
                part = loop.last(part);
            results.push_back(Moments::unpacked(carried[i]));
            results.back().minification = next[i].minification ? program.constant(0) : Value();
        }
        return results;
    }

    FilterExplanation explanation() const override { return {}; }
};

constexpr FoldRules foldRules;

} // namespace

const Op foldOp{.code = Opcode::Fold, .opClass = OpClass::Pattern, .structural = &foldRules};

Fold Fold::of(Value whole) {
    const Values& body = whole->operands[FoldBody]->operands;
    const auto middle = body.begin() + 1 + std::ssize(body) / 2;
    return {body[0],
            {body.begin() + 1, middle},
            {middle, body.end()},
            whole->operands[FoldCount],
            whole->operands[FoldMaxCount]};
}

Value Fold::carry(Width width, std::string_view role) {
    state.push_back(index.program().variable(width, role));
    next.push_back(state.back());
    return state.back();
}

void Fold::update(Value variable, Value value) {
    next.at(positionAmong(state, variable)) = resize(value, variable->width);
}

Value Fold::whole() const {
    Values body{index};
    body.insert(body.end(), state.begin(), state.end());
    body.insert(body.end(), next.begin(), next.end());
    Program& program = index.program();
    return program.make(foldOp, {program.make(tupleOp, body, boolWidth), count, maxCount}, boolWidth);
}

Value Fold::last(Value variable) const {
    return index.program().make(resultOp, {whole()}, variable->width, positionAmong(state, variable));
}

} // namespace loom::ir
