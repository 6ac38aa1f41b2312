// The part of the filter that evaluates a source in another context: in a function of the shader, or fully minified.

#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/noise.h"
#include "core/ir/parameters.h"
#include "core/ir/source_function.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/filter/cell_average.h"
#include "core/transform/filter/filter.h"

#include <algorithm>

namespace loom::ir {
namespace {

/// A small source is written out where it is used. Any other becomes a function, so nesting never multiplies text.
bool isSmall(Value field) {
    constexpr std::ptrdiff_t maxOperations = 24;
    const Values parts = reach({field}, localOperands);
    return std::ranges::none_of(parts, isStructural) &&
           std::ranges::count_if(parts, [](Value part) { return !part.known(); }) <= maxOperations;
}

/// The operands that still count once no detail is left: a noise then shows only its statistics.
void operandsWhenMinified(Value parent, const std::function<void(Value)>& visit) {
    const Noise* noise = parent->op->noise;
    if (noise == nullptr || parent.known())
        allOperands(parent, visit);
    else if (!noise->description.sweep.empty())
        visit(parent->operands[NoiseFirstSetting]);
}

/// Gives each axis of `position` unresolved variation of its own.
void addJitter(Moments& position, Value deviation) {
    Program& program = deviation.program();
    for (std::size_t axis = 0; axis < 3; ++axis) {
        Values weight(3, program.constant(0));
        weight[axis] = component(deviation, axis);
        position.addTerm(newNoiseSymbol(program), construct(weight));
    }
}

/// The origin, under a round footprint.
EvalContext roundFootprint(Program& program, double deviation) {
    // Each axis leans on all three of space, so that the footprint blurs a pattern of any direction.
    Moments position{program.constant(0, 3)};
    position.addTerm(0, program.constant({0.84F, 0.26F, 0.47F}, 3) * deviation);
    position.addTerm(1, program.constant({-0.47F, 0.79F, 0.4F}, 3) * deviation);
    return {position, program.constant(0), program.constant(0), program.constant(1)};
}

/// What the compiler measures of a field holds only while these stay as they were.
bool isChangeable(Value value) {
    return value.is(Opcode::Time) || value.is(Opcode::Normal);
}

} // namespace

Moments Filter::overCell(Value field, const EvalContext& context, Value needed) {
    Moments far = averageOfCell(field, Costs(ranges_)({field}).work);
    if (reachesAny({field}, isChangeable)) {
        // The measurement was taken at one time and normal. To follow those, add the change in the filter's own rough
        // estimate.
        EvalContext whole = roundFootprint(field.program(), vast);
        whole.time = context.time;
        const Value rough = guarded({needed}, {source(field, whole).mean}).mean;
        far.mean = far.mean + (rough - field.program().number(measure(field, vast).mean, field->width));
    }
    return far;
}

Moments Filter::source(Value field, const EvalContext& context) {
    return isSmall(field) ? (*this)({field}, context)[0] : callSource(field, context);
}

Moments Filter::callSource(Value field, const EvalContext& context) {
    const Moments& p = context.position;
    const Value jitter = sqrt(p.unresolvedVariance());
    const std::tuple key{field.id(), !p.isPoint(), !jitter.is(0)};
    if (!functions_.contains(key)) {
        const Function function = defineSource(field, !p.isPoint(), !jitter.is(0));
        functions_.emplace(key, function);
    }
    const Function& function = functions_.at(key);
    Program& program = field.program();
    const Values results =
        call(program, function.region,
             {p.mean, p.weight(0), p.weight(1), jitter, context.time, context.octave, context.period, normal(program)});
    Moments moments = Moments::unpacked(results);
    if (function.minifies)
        moments.minification = results[SourceFunction::Minification];
    return moments;
}

Filter::Function Filter::defineSource(Value field, bool footprint, bool jitter) {
    Program& program = field.program();
    const std::size_t caller = program.origin();
    program.setOrigin(field->origin);
    const Values v = SourceFunction::parameters(program, "jitter", 3);
    Moments position{v[SourceFunction::Position]};
    if (footprint)
        position.terms = {{0, v[SourceFunction::FirstAxis]}, {1, v[SourceFunction::SecondAxis]}};
    if (jitter)
        addJitter(position, v[SourceFunction::Jitter]);
    const Value outside = setNormal(v[SourceFunction::Normal]);
    const Moments result =
        (*this)({field}, {position, v[SourceFunction::Time], v[SourceFunction::Octave], v[SourceFunction::Period]})[0];
    setNormal(outside);
    const std::size_t region = SourceFunction::define(v, result);
    program.setOrigin(caller);
    return {region, static_cast<bool>(result.minification)};
}

// The filter's own answer for a vast footprint, so that nothing pops when an octave is cut and this takes its place.
std::optional<Moments> Filter::minified(Value field) {
    if (const auto found = minified_.find(field); found != minified_.end())
        return found->second;
    Program& program = field.program();
    if (std::ranges::any_of(reach({field}, operandsWhenMinified), isChangeable))
        return minified_[field] = std::nullopt;
    const Value plain = withPlainNoises(field);
    // Then the shader must work it out. Most of that folds, since the footprint is a constant.
    if (plain->usesParameters)
        return minified_[field] = (*this)({plain}, roundFootprint(program, vast))[0];
    const Measured far = measure(plain, vast);
    Moments result{program.number(far.mean, field->width)};
    result.addUnresolved(program.number(far.variance, field->width));
    return minified_[field] = result;
}

Filter::Measured Filter::measure(Value field, double deviation) {
    Program& program = field.program();
    const Value zero = program.constant(0);
    const Value outside = setNormal({});
    const Moments moments = source(field, roundFootprint(program, deviation));
    setNormal(outside);
    Evaluator evaluate({moments.mean, moments.variance(), moments.minification ? moments.minification : zero});
    const std::span<const Data> numbers = evaluate({});
    return {numbers[0], numbers[1], numbers[2][0]};
}

} // namespace loom::ir
